package org.piecewisefit.internal.io.batch;

import java.io.IOException;
import java.io.Writer;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import org.apache.commons.csv.CSVParser;
import org.apache.commons.csv.CSVRecord;
import org.piecewisefit.internal.workflow.tables.Table;
import org.piecewisefit.internal.workflow.tables.TextTable;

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
    return StoredResult.read(folder).isPresent()
        && !folder.getFileName().toString().startsWith(".");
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
        headings.add(IMAGE);
        out.write(TextTable.header(headings));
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
    long count = 0;
    try (CSVParser rows = TextTable.open(result.resolve(name))) {
      for (CSVRecord record : rows) {
        count++;
        Map<String, String> row = record.toMap();
        row.put(IMAGE, Table.guard(result.getFileName().toString()));
        out.write(TextTable.line(headings, row));
      }
    }
    return count;
  }

  private static List<String> header(Path file) throws IOException {
    try (CSVParser rows = TextTable.open(file)) {
      return rows.getHeaderNames();
    }
  }
}
