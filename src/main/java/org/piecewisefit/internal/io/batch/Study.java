package org.piecewisefit.internal.io.batch;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.apache.commons.io.function.IOConsumer;
import org.piecewisefit.internal.io.records.Records;
import org.piecewisefit.internal.workflow.report.SummaryTables;
import org.piecewisefit.internal.workflow.tables.RowReader;
import org.piecewisefit.internal.workflow.tables.RowWriter;

/**
 * The files that join some results: a table of all objects, one of all summaries, one of the
 * groups, and a report.
 */
public final class Study {
  public static final String GROUPS = "groups.csv";
  public static final String REPORT = "report.html";

  private static final String IMAGE = "Image";
  private static final String GROUP = "Group";

  /**
   * By name, how each of those files begins. A file of that name that begins otherwise is the
   * user's.
   */
  private static final String[][] BEGINNINGS = {
    {Records.REGIONS, "(Plane|Frame),Region,.*,Image(,Group)?"},
    {
      SummaryTables.FILE,
      "Slice,Count,Total \\w+,Average Size,%\\w+,Mean(,Median Diameter.*|,Image)?"
    },
    {GROUPS, "Group,Column,Images,Objects,Mean,SE,Unit"},
    {REPORT, Pattern.quote(StudyReport.FIRST_LINE)}
  };

  private Study() {}

  /** Whether a folder holds a result. */
  public static boolean isResult(Path folder) {
    return StoredResult.read(folder).isPresent()
        && !folder.getFileName().toString().startsWith(".");
  }

  /** Joins all results in a folder, whichever run wrote them. */
  public static void renew(Path root) throws IOException {
    // Another process may add a result meanwhile.
    List<Path> joined = Collections.emptyList();
    for (List<Path> present = results(root); !present.equals(joined); present = results(root)) {
      write(present, root);
      joined = present;
    }
  }

  /**
   * Writes the files into a folder, each whole or not at all, and returns the number of objects.
   */
  public static long write(List<Path> folders, Path root) throws IOException {
    List<StoredResult> results = new ArrayList<>();
    folders.forEach(folder -> StoredResult.read(folder).ifPresent(results::add));
    results.removeIf(result -> !Files.exists(result.folder.resolve(Records.REGIONS)));
    if (results.isEmpty()) {
      return 0;
    } else if (isResult(root)) {
      throw new IOException(root + " is one image's result: give another --out");
    }
    try (Draft draft = Draft.in(root)) {
      Groups groups = new Groups();
      IOConsumer.forEach(results, groups::add);
      join(results, Records.REGIONS, draft.folder);
      join(
          results.stream()
              .filter(result -> result.wrote(SummaryTables.FILE))
              .collect(Collectors.toList()),
          SummaryTables.FILE,
          draft.folder);
      RowWriter.append(groups.table(), draft.folder.resolve(GROUPS));
      new StudyReport(results, groups).write(draft.folder.resolve(REPORT));
      publish(draft, root);
      return groups.objects();
    }
  }

  /** The results in a folder, in the order of their names. */
  public static List<Path> results(Path root) throws IOException {
    try (Stream<Path> folders = Files.isDirectory(root) ? Files.list(root) : Stream.empty()) {
      return folders.filter(Study::isResult).sorted().collect(Collectors.toList());
    }
  }

  /**
   * Joins the tables of one name, a line at a time. A row is empty in the columns that its table
   * lacks.
   */
  private static void join(List<StoredResult> results, String name, Path folder)
      throws IOException {
    List<StoredResult> having = new ArrayList<>(results);
    having.removeIf(result -> !Files.exists(result.folder.resolve(name)));
    if (having.isEmpty()) {
      return;
    }
    Set<String> headings = new LinkedHashSet<>();
    for (StoredResult result : having) {
      try (RowReader table = new RowReader(result.folder.resolve(name))) {
        headings.addAll(table.headings);
      }
    }
    Collections.addAll(headings, IMAGE, GROUP);
    try (RowWriter out = new RowWriter(folder.resolve(name), new ArrayList<>(headings))) {
      for (StoredResult result : having) {
        try (RowReader table = new RowReader(result.folder.resolve(name))) {
          IOConsumer.forEach(
              table.rows().map(row -> row.with(IMAGE, result.name()).with(GROUP, result.group())),
              out::add);
        }
      }
    }
  }

  /** Publishes those files that replace none of the user's, and then throws if there are others. */
  private static void publish(Draft draft, Path root) throws IOException {
    List<String> foreign = new ArrayList<>();
    for (String[] file : BEGINNINGS) {
      Path target = root.resolve(file[0]);
      boolean isWritten = Files.exists(draft.folder.resolve(file[0]));
      if (isWritten && Files.exists(target) && !firstLine(target).matches(file[1])) {
        foreign.add(target.toString());
      } else if (isWritten) {
        draft.publish(file[0], root);
      }
    }
    if (!foreign.isEmpty()) {
      throw new IOException(
          String.join(" and ", foreign) + " is another table or file, so it is not replaced");
    }
  }

  private static String firstLine(Path file) throws IOException {
    try (Stream<String> lines = Files.lines(file, StandardCharsets.ISO_8859_1)) {
      return lines.findFirst().orElse("");
    }
  }
}
