package org.piecewisefit.internal.io.batch;

import java.io.IOException;
import java.nio.file.Path;
import java.util.Collections;
import java.util.List;
import org.piecewisefit.internal.workflow.options.Option;
import org.piecewisefit.internal.workflow.text.Formats;
import org.piecewisefit.settings.Model;

/** A subcommand, or Fit Folder: its options, and what it does with one input. */
public interface Subcommand {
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

  /** Whether a subfolder of one that was given may hold inputs. */
  default boolean enters(Path folder) {
    return false;
  }

  /** The group of an input whose folder has some name. */
  default String group(Path file, String folder) {
    return folder;
  }

  /** The files, beside the inputs, that the options name. */
  default List<Path> otherInputs() {
    return Collections.emptyList();
  }

  /** The work on one file: a job for each result. */
  List<Job> jobs(InputFile input) throws IOException;

  /** The threads that its jobs share. With one, they run one after another. */
  default int threads() {
    return 1;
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
}
