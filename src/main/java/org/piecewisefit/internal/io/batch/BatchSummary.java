package org.piecewisefit.internal.io.batch;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.piecewisefit.internal.workflow.tables.TextTable;

/** Joins the summaries of all results in an output folder, whichever run wrote them. */
public final class BatchSummary {
  public static final String FILE = "summary.csv";

  /** The number of first columns that every release has written. */
  private static final int KNOWN_COLUMNS = 6;

  private BatchSummary() {}

  /** Writes the joint table, unless no result has a summary. It appears whole or not at all. */
  public static void write(Path root) throws IOException {
    TextTable joint = null;
    for (Path file : summaries(root)) {
      TextTable own = TextTable.read(file);
      if (joint == null) {
        joint = own;
      } else {
        own.headings.removeAll(joint.headings);
        joint.headings.addAll(own.headings);
        joint.rows.addAll(own.rows);
      }
    }
    Path target = root.resolve(FILE);
    if (joint == null) {
      return;
    } else if (Files.exists(target)
        && !new String(Files.readAllBytes(target), StandardCharsets.UTF_8)
            .startsWith(
                String.join(
                    ",",
                    joint.headings.subList(0, Math.min(KNOWN_COLUMNS, joint.headings.size()))))) {
      throw new IOException(target + " is another table, so it is not replaced");
    }
    try (Draft draft = Draft.in(root)) {
      joint.write(draft.folder.resolve(FILE));
      Files.move(draft.folder.resolve(FILE), target, StandardCopyOption.ATOMIC_MOVE);
    }
  }

  private static List<Path> summaries(Path root) throws IOException {
    try (Stream<Path> folders = Files.isDirectory(root) ? Files.list(root) : Stream.empty()) {
      return folders
          .filter(folder -> !folder.getFileName().toString().startsWith("."))
          .filter(
              folder -> StoredResult.read(folder).filter(result -> result.wrote(FILE)).isPresent())
          .sorted()
          .map(folder -> folder.resolve(FILE))
          .filter(Files::exists)
          .collect(Collectors.toList());
    }
  }
}
