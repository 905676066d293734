package org.piecewisefit.internal.ui.cli;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.Paths;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.SortedMap;
import java.util.SortedSet;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.apache.commons.io.function.IORunnable;
import org.piecewisefit.internal.io.batch.BatchLog;
import org.piecewisefit.internal.io.batch.Study;
import org.piecewisefit.internal.io.records.Records;
import org.piecewisefit.internal.io.slides.Slides;
import org.piecewisefit.internal.workflow.text.ErrorMessages;

/**
 * The subcommand {@code merge}. It joins the parts of each slide, and then the tables of all
 * results.
 */
final class Merge {
  static final String SUMMARY =
      "Joins the parts of slides, and makes the tables and the report of all results.";

  private final BatchLog log;
  private final Path root;

  /**
   * The whole results; and by each slide's name, its parts. Both are real paths in the order of
   * their names.
   */
  private final SortedSet<Path> results =
      new TreeSet<>(
          Comparator.comparing((Path result) -> result.getFileName().toString())
              .thenComparing(Comparator.<Path>naturalOrder()));

  private final SortedMap<String, List<Path>> slides = new TreeMap<>();
  private boolean succeeded = true;

  Merge(Path root, BatchLog log) {
    this.root = root.toAbsolutePath();
    this.log = log;
  }

  /** Whether everything could be joined. Each input is a result, or a folder of results. */
  boolean run(List<String> inputs) {
    inputs.forEach(input -> attempt(input, () -> find(Paths.get(input))));
    attempt(
        root.toString(),
        () -> {
          if (!Files.isDirectory(root)) {
            Files.createDirectories(root);
          }
        });
    slides.forEach(
        (name, parts) ->
            attempt(
                name,
                () -> {
                  Path target = root.resolve(name);
                  succeeded &= Slides.merge(parts, target).report(name, target, log);
                  results.add(target.toRealPath());
                }));
    attempt(
        "the tables of all images",
        () -> {
          long rows = Study.write(new ArrayList<>(results), root);
          if (rows > 0) {
            log.print(rows + " rows -> " + root.resolve(Records.REGIONS));
          }
        });
    return succeeded;
  }

  private void find(Path input) throws IOException {
    List<Path> folders;
    try (Stream<Path> entries =
        Study.isResult(input.toRealPath()) || !Files.isDirectory(input)
            ? Stream.of(input.toRealPath())
            : Files.list(input)) {
      folders = entries.filter(Study::isResult).sorted().collect(Collectors.toList());
    }
    if (folders.isEmpty()) {
      throw new IOException("it is not a result, and holds none");
    }
    for (Path folder : folders) {
      if (Slides.isPart(folder)) {
        slides.computeIfAbsent(Slides.nameOf(folder), name -> new ArrayList<>()).add(folder);
      } else {
        results.add(folder.toRealPath());
      }
    }
  }

  private void attempt(String label, IORunnable step) {
    try {
      step.run();
    } catch (IOException | RuntimeException e) {
      log.printError(label + ": " + ErrorMessages.cause(e));
      succeeded = false;
    }
  }
}
