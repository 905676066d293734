package org.piecewisefit.internal.io.batch;

import java.io.BufferedReader;
import java.io.IOException;
import java.io.Writer;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import org.piecewisefit.internal.workflow.tables.Table;
import org.piecewisefit.internal.workflow.tables.TextTable;
import org.piecewisefit.internal.workflow.text.FileNames;

/**
 * Joins the tables of one name from some results, a line at a time. A row is empty in the columns
 * that its table lacks.
 */
public final class JointTable {
  /** The last column, which has the name of each row's result. */
  private static final String IMAGE = "Image";

  /** The number of first columns that no option changes. */
  private static final int KNOWN_COLUMNS = 6;

  private JointTable() {}

  /** Whether a folder holds a result. */
  public static boolean isResult(Path folder) {
    return !FileNames.name(folder).startsWith(".") && StoredResult.read(folder).isPresent();
  }

  /**
   * Writes the joint table into a folder, whole or not at all, and returns the number of its rows.
   * It is not written if no result has the table.
   */
  public static long write(List<Path> results, String name, Path root) throws IOException {
    List<Path> having =
        results.stream()
            .filter(result -> Files.exists(result.resolve(name)))
            .collect(Collectors.toList());
    Set<String> headings = new LinkedHashSet<>();
    for (Path result : having) {
      headings.addAll(header(result.resolve(name)));
    }
    Path target = root.resolve(name);
    if (having.isEmpty()) {
      return 0;
    } else if (Files.exists(target) && !isJoint(header(target), new ArrayList<>(headings))) {
      throw new IOException(target + " is another table, so it is not replaced");
    } else if (isResult(root)) {
      throw new IOException(root + " is one image's result: give another --out");
    }
    long rows = 0;
    try (Draft draft = Draft.in(root)) {
      try (Writer out =
          Files.newBufferedWriter(draft.folder.resolve(name), StandardCharsets.UTF_8)) {
        out.write(String.join(",", headings) + "," + IMAGE + "\n");
        for (Path result : having) {
          rows += copy(result, name, headings, out);
        }
      }
      Files.move(draft.folder.resolve(name), target, StandardCopyOption.ATOMIC_MOVE);
    }
    return rows;
  }

  /**
   * Whether a header is that of an earlier joint table, or of a batch's summary. All such tables
   * begin alike.
   */
  private static boolean isJoint(List<String> header, List<String> headings) {
    int known = Math.min(headings.size(), KNOWN_COLUMNS);
    return header.equals(headings)
        || (header.indexOf(IMAGE) == header.size() - 1
            && header.size() > known
            && header.subList(0, known).equals(headings.subList(0, known)));
  }

  private static long copy(Path result, String name, Set<String> headings, Writer out)
      throws IOException {
    String image = Table.quote(FileNames.name(result));
    long rows = 0;
    try (BufferedReader in =
        Files.newBufferedReader(result.resolve(name), StandardCharsets.UTF_8)) {
      int[] columns = headings.stream().mapToInt(TextTable.cells(in)::indexOf).toArray();
      for (List<String> cells = TextTable.cells(in);
          !cells.isEmpty();
          cells = TextTable.cells(in), rows++) {
        for (int column : columns) {
          out.write(column < 0 || column >= cells.size() ? "" : cells.get(column));
          out.write(',');
        }
        out.write(image + "\n");
      }
    }
    return rows;
  }

  private static List<String> header(Path file) throws IOException {
    try (BufferedReader in = Files.newBufferedReader(file, StandardCharsets.UTF_8)) {
      return TextTable.cells(in);
    }
  }
}
