package org.piecewisefit.internal.stack;

import java.util.Locale;
import java.util.Optional;
import org.piecewisefit.internal.planes.Position;
import org.piecewisefit.internal.rois.GivenOutlines;
import org.piecewisefit.result.Fit;

/** The fit of one plane, and the names of what is in it. */
public final class PlaneFit {
  /** The plane's number among the slices and frames of its channel, from 1. */
  public final int number;

  public final Position position;
  public final Fit fit;

  private final Optional<GivenOutlines> starts;

  PlaneFit(int number, Position position, Fit fit, Optional<GivenOutlines> starts) {
    this.starts = starts;
    this.number = number;
    this.position = position;
    this.fit = fit;
  }

  /**
   * A region's name in ROIs and tables: the one that it came with, or else its plane and its label.
   */
  public String name(int region) {
    return starts
        .map(given -> given.name(region))
        .orElse(String.format(Locale.ROOT, "%04d-%04d", number, region));
  }
}
