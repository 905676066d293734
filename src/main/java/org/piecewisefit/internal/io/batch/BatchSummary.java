package org.piecewisefit.internal.io.batch;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.piecewisefit.internal.workflow.text.FileNames;

/** Joins the summaries of all results in an output folder, whichever run wrote them. */
public final class BatchSummary {
  public static final String FILE = "summary.csv";

  private BatchSummary() {}

  /** Writes the joint table, unless no result has a summary. It appears whole or not at all. */
  static void write(Path root) throws IOException {
    List<String> lines = new ArrayList<>();
    for (Path file : summaries(root)) {
      List<String> own = Files.readAllLines(file);
      lines.addAll(own.subList(Math.min(own.size(), lines.isEmpty() ? 0 : 1), own.size()));
    }
    Path target = root.resolve(FILE);
    if (lines.isEmpty()) {
      return;
    } else if (Files.exists(target)
        && !new String(Files.readAllBytes(target), StandardCharsets.UTF_8)
            .startsWith(lines.get(0))) {
      throw new IOException(target + " is another table, so it is not replaced");
    }
    try (Draft draft = Draft.in(root)) {
      byte[] text = (String.join("\n", lines) + "\n").getBytes(StandardCharsets.UTF_8);
      Files.move(
          Files.write(draft.folder.resolve(FILE), text), target, StandardCopyOption.ATOMIC_MOVE);
    }
  }

  private static List<Path> summaries(Path root) throws IOException {
    try (Stream<Path> folders = Files.isDirectory(root) ? Files.list(root) : Stream.empty()) {
      return folders
          .filter(folder -> !FileNames.name(folder).startsWith("."))
          .filter(
              folder -> StoredResult.read(folder).filter(result -> result.wrote(FILE)).isPresent())
          .sorted()
          .map(folder -> folder.resolve(FILE))
          .filter(Files::exists)
          .collect(Collectors.toList());
    }
  }
}
