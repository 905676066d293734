package org.piecewisefit.internal.cli;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.piecewisefit.internal.text.ErrorMessages;
import org.piecewisefit.settings.Monitor;

/**
 * Runs a subcommand on each input. An input that fails is reported, and the others are still
 * fitted.
 */
final class Batch {
  private final Subcommand command;
  private final OutputDirectory output;
  private final Terminal terminal;
  private boolean succeeded = true;

  Batch(Subcommand command, OutputDirectory output, Terminal terminal) {
    this.command = command;
    this.output = output;
    this.terminal = terminal;
  }

  /** Whether every input now has a whole result. */
  boolean run(List<Path> given) {
    List<Path> inputs = new ArrayList<>();
    Set<Path> seen = new HashSet<>();
    for (Path path : given) {
      try {
        for (Path file : files(path)) {
          if (seen.add(file.toRealPath())) {
            inputs.add(file);
          }
        }
      } catch (IOException e) {
        fail(path, e);
      }
    }
    command.otherInputs().forEach(file -> seen.add(file.toAbsolutePath().normalize()));
    for (int k = 0; k < inputs.size(); k++) {
      try {
        process(inputs.get(k), seen, terminal.monitor(k, inputs.size()));
      } catch (IOException | RuntimeException | OutOfMemoryError e) {
        fail(inputs.get(k), e);
      }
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

  private void process(Path input, Set<Path> protectedFiles, Monitor monitor) throws IOException {
    if (output.isDone(input, protectedFiles)) {
      terminal.print(input + ": skipped, since it has a result");
      return;
    }
    try (OutputDirectory.Draft draft = output.draft()) {
      Outcome outcome = command.process(input, draft.folder, monitor);
      terminal.print(
          input + ": " + outcome.summary + " -> " + draft.publish(input, protectedFiles));
      outcome.warnings.forEach(warning -> terminal.printError(input + ": " + warning));
      succeeded &= outcome.complete;
    }
  }

  private void fail(Path input, Throwable failure) {
    terminal.printError(input + ": " + ErrorMessages.cause(failure));
    succeeded = false;
  }
}
