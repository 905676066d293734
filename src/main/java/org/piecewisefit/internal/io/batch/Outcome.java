package org.piecewisefit.internal.io.batch;

import java.nio.file.Path;
import java.util.List;
import org.piecewisefit.internal.workflow.run.Run;

/** The summary and the warnings of one input that has a result. */
public final class Outcome {
  /** A few words on what was found. */
  private final String summary;

  private final List<String> warnings;

  /** Whether all of the input was fitted. */
  private final boolean complete;

  public Outcome(String summary, List<String> warnings, boolean complete) {
    this.summary = summary;
    this.warnings = warnings;
    this.complete = complete;
  }

  /** The outcome of a run that has ended. */
  public static Outcome of(Run<?> run) {
    return new Outcome(run.summary(), run.warnings(), run.failures.isEmpty());
  }

  /** Prints it for an input and its result, and returns whether all of the input was fitted. */
  public boolean report(String label, Path folder, BatchLog log) {
    log.print(label + ": " + summary + " -> " + folder);
    warnings.forEach(warning -> log.printError(label + ": " + warning));
    return complete;
  }
}
