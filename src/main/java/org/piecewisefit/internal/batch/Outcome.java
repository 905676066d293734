package org.piecewisefit.internal.batch;

import java.util.List;

/** The summary and the warnings of one input that has a result. */
public final class Outcome {
  /** A few words on what was found. */
  final String summary;

  final List<String> warnings;

  /** Whether all of the input was fitted. */
  final boolean complete;

  public Outcome(String summary, List<String> warnings, boolean complete) {
    this.summary = summary;
    this.warnings = warnings;
    this.complete = complete;
  }
}
