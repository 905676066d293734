package org.piecewisefit.internal.batch;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.AbstractMap.SimpleImmutableEntry;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.CancellationException;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.piecewisefit.internal.text.ErrorMessages;
import org.piecewisefit.internal.text.FileNames;
import org.piecewisefit.settings.Monitor;

/**
 * Runs a subcommand on each input. An input that fails is reported, and the others are still
 * fitted.
 */
public final class Batch {
  private final Subcommand command;
  private final OutputDirectory output;
  private final BatchLog log;

  /** By the files that hold it and its place in them, the input as which each image was taken. */
  private final Map<Map.Entry<List<Path>, Integer>, Path> taken = new HashMap<>();

  private boolean succeeded = true;

  public Batch(Subcommand command, OutputDirectory output, BatchLog log) {
    this.command = command;
    this.output = output;
    this.log = log;
  }

  /** Whether every input now has a whole result. */
  public boolean run(List<String> given) {
    List<Path> inputs = new ArrayList<>();
    Set<Path> seen = new HashSet<>();
    for (String path : given) {
      try {
        for (Path file : files(FileNames.path(path))) {
          if (seen.add(file.toRealPath())) {
            inputs.add(file);
          }
        }
      } catch (IOException | UncheckedIOException | InvalidPathException e) {
        fail(path, e);
      }
    }
    command.otherInputs().forEach(file -> seen.add(file.toAbsolutePath().normalize()));
    output.removeAbandonedDrafts();
    for (int k = 0; k < inputs.size(); k++) {
      try {
        List<Job> jobs = command.jobs(inputs.get(k));
        for (Job job : jobs) {
          String label = job.file + (jobs.size() > 1 ? ", series " + (jobs.indexOf(job) + 1) : "");
          attempt(job, label, seen, log.monitor(k, inputs.size()));
        }
      } catch (IOException | RuntimeException | OutOfMemoryError e) {
        fail(inputs.get(k).toString(), e);
      }
    }
    try {
      if (command.hasSummary()) {
        output.writeSummary();
      }
    } catch (IOException e) {
      fail(BatchSummary.FILE, e);
    }
    return succeeded;
  }

  private List<Path> files(Path path) throws IOException {
    boolean folder = Files.isDirectory(path);
    try (Stream<Path> entries = folder ? Files.list(path) : Stream.of(path)) {
      List<Path> files =
          entries
              .filter(file -> !folder || (Files.isRegularFile(file) && command.reads(file)))
              .sorted()
              .collect(Collectors.toList());
      if (files.isEmpty()) {
        throw new IOException("the folder holds no file that " + command.name() + " reads");
      }
      return files;
    }
  }

  private void attempt(Job job, String label, Set<Path> protectedFiles, Monitor monitor) {
    try {
      Path earlier = taken.putIfAbsent(new SimpleImmutableEntry<>(job.parts, job.image), job.file);
      if (earlier != null) {
        log.print(label + ": skipped, since it is a part of " + earlier);
      } else if (output.isDone(job, protectedFiles)) {
        log.print(label + ": skipped, since it has a result");
      } else {
        process(job, label, protectedFiles, monitor);
      }
    } catch (IOException | RuntimeException | OutOfMemoryError e) {
      fail(label, e);
    }
  }

  private void process(Job job, String label, Set<Path> protectedFiles, Monitor monitor)
      throws IOException {
    try (Draft draft = output.draft()) {
      Outcome outcome = job.run(draft.folder, monitor);
      log.print(
          label + ": " + outcome.summary + " -> " + output.publish(draft, job, protectedFiles));
      outcome.warnings.forEach(warning -> log.printError(label + ": " + warning));
      succeeded &= outcome.complete;
    }
  }

  /** Cancelling ends the whole batch. */
  private void fail(String input, Throwable failure) {
    if (failure instanceof CancellationException) {
      throw (CancellationException) failure;
    }
    log.printError(input + ": " + ErrorMessages.cause(failure));
    succeeded = false;
  }
}
