package org.piecewisefit.internal.io.batch;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.piecewisefit.internal.workflow.report.SummaryTables;
import org.piecewisefit.internal.workflow.tables.Row;
import org.piecewisefit.internal.workflow.tables.RowReader;
import org.piecewisefit.internal.workflow.tables.RowWriter;

/**
 * Joins the tables of one name from some results, a line at a time. A row is empty in the columns
 * that its table lacks.
 */
public final class JointTable {
  /** The heading of the column with the name of each row's result. */
  private static final String IMAGE = "Image";

  /** The number of first columns that no option changes. */
  private static final int KNOWN_COLUMNS = 6;

  private JointTable() {}

  /** Whether a folder holds a result. */
  public static boolean isResult(Path folder) {
    return StoredResult.read(folder).isPresent()
        && !folder.getFileName().toString().startsWith(".");
  }

  /** Joins the summaries of all results in a folder, whichever run wrote them. */
  public static void writeSummary(Path root) throws IOException {
    try (Stream<Path> folders = Files.isDirectory(root) ? Files.list(root) : Stream.empty()) {
      List<Path> results =
          folders
              .filter(
                  folder ->
                      isResult(folder)
                          && StoredResult.read(folder)
                              .filter(own -> own.wrote(SummaryTables.FILE))
                              .isPresent())
              .sorted()
              .collect(Collectors.toList());
      write(results, SummaryTables.FILE, false, root);
    }
  }

  /**
   * Writes the joint table into a folder, whole or not at all, and returns the number of its rows.
   * It is not written if no result has the table.
   *
   * @param hasNames whether a last column has the name of each row's result
   */
  public static long write(List<Path> results, String name, boolean hasNames, Path root)
      throws IOException {
    List<Path> having = new ArrayList<>(results);
    having.removeIf(result -> !Files.exists(result.resolve(name)));
    Set<String> headings = new LinkedHashSet<>();
    for (Path result : having) {
      try (RowReader table = new RowReader(result.resolve(name))) {
        headings.addAll(table.headings);
      }
    }
    Path target = root.resolve(name);
    if (having.isEmpty()) {
      return 0;
    } else if (Files.exists(target) && !isJoint(target, new ArrayList<>(headings), hasNames)) {
      throw new IOException(target + " is another table, so it is not replaced");
    } else if (isResult(root)) {
      throw new IOException(root + " is one image's result: give another --out");
    } else if (hasNames) {
      headings.add(IMAGE);
    }
    long count = 0;
    try (Draft draft = Draft.in(root)) {
      try (RowWriter out = new RowWriter(draft.folder.resolve(name), new ArrayList<>(headings))) {
        for (Path result : having) {
          count += copy(result, name, out);
        }
      }
      Files.move(draft.folder.resolve(name), target, StandardCopyOption.ATOMIC_MOVE);
    }
    return count;
  }

  /** Whether a file is an earlier joint table. All such tables begin alike. */
  private static boolean isJoint(Path file, List<String> headings, boolean hasNames)
      throws IOException {
    try (Stream<String> lines = Files.lines(file, StandardCharsets.ISO_8859_1)) {
      String header = lines.findFirst().orElse("");
      return header.startsWith(
              String.join(",", headings.subList(0, Math.min(headings.size(), KNOWN_COLUMNS))))
          && (!hasNames
              || header.endsWith("," + IMAGE)
              || header.equals(String.join(",", headings)));
    }
  }

  private static long copy(Path result, String name, RowWriter out) throws IOException {
    long count = 0;
    try (RowReader table = new RowReader(result.resolve(name))) {
      for (Iterator<Row> rows = table.rows().iterator(); rows.hasNext(); count++) {
        out.add(rows.next().with(IMAGE, result.getFileName().toString()));
      }
    }
    return count;
  }
}
