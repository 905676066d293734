package org.piecewisefit.internal.io.batch;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Collections;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.piecewisefit.internal.workflow.options.Option;
import org.piecewisefit.internal.workflow.text.Formats;
import org.piecewisefit.settings.Model;
import org.scijava.command.Command;

/** A subcommand, or Fit Folder: its options, and what it does with one input. */
public interface Subcommand extends Command {
  String name();

  /** All that can be set. */
  List<Option> options();

  /** One sentence for the help. */
  String summary();

  /**
   * Throws an {@code IllegalArgumentException} if the options can suit no input.
   *
   * @param given those that the user set
   */
  void check(List<Option> given);

  /** Whether a file in a folder that was given is an input. */
  boolean reads(Path file);

  /** A file itself, or the inputs in a folder in the order of their names. */
  default List<Path> files(Path path) throws IOException {
    boolean folder = Files.isDirectory(path);
    if (!folder && Files.exists(path) && !Files.isRegularFile(path)) {
      throw new IOException(
          "it is a pipe or a device, which cannot be read twice: save it as a file first");
    }
    try (Stream<Path> entries = folder ? Files.list(path) : Stream.of(path)) {
      List<Path> files =
          entries
              .filter(file -> !folder || (Files.isRegularFile(file) && reads(file)))
              .sorted()
              .collect(Collectors.toList());
      if (files.isEmpty()) {
        throw new IOException("the folder holds no file that " + name() + " reads");
      }
      return files;
    }
  }

  /** The files, beside the inputs, that the options name. */
  default List<Path> otherInputs() {
    return Collections.emptyList();
  }

  /** The work on one file: a job for each result. */
  List<Job> jobs(Path file) throws IOException;

  /** The threads that its jobs share. With one, they run one after another. */
  default int threads() {
    return 1;
  }

  /** Whether each result has a summary, and the batch has them in one table. */
  default boolean hasSummary() {
    return false;
  }

  /** A new instance, with every option at its default. */
  Subcommand withDefaults();

  /** Throws an {@code IllegalArgumentException} if an option has no meaning for the model. */
  static void requireSuiting(List<Option> given, Model model) {
    for (Option option : given) {
      if (!option.suits(model)) {
        throw new IllegalArgumentException(
            option.key() + " has no meaning for the model " + Formats.of(model));
      }
    }
  }

  /**
   * A subcommand is a SciJava command only so that it can declare its options. {@link Batch} runs
   * it.
   */
  @Override
  default void run() {
    throw new UnsupportedOperationException("use jobs");
  }
}
