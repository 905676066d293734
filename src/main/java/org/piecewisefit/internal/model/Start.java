package org.piecewisefit.internal.model;

import org.piecewisefit.internal.grid.Labels;
import org.piecewisefit.settings.Polarity;

/** The objects to whole pixels, from which the refinement sets out. */
public final class Start {
  public final Labels labels;
  public final Polarity polarity;

  /** A first estimate of the edges' width, in pixels. */
  public final double blur;

  /** About how far the labels may be from the edges, in pixels. */
  public final int coarseness;

  /** The least jump that counted as an edge. */
  public final double minJump;

  public Start(Labels labels, Polarity polarity, double blur, int coarseness, double minJump) {
    this.labels = labels;
    this.polarity = polarity;
    this.blur = blur;
    this.coarseness = coarseness;
    this.minJump = minJump;
  }
}
