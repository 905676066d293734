package org.piecewisefit.internal.model;

import org.piecewisefit.internal.spline.Spline;

/** One region of the fitted scene: where it is, and the smooth surface that it shows. */
public final class Part {
  /** Its label in the start, which its neighbours' outlines name. */
  public final int label;

  /** It runs on a little past the frame and into missing data. */
  public final Outline outline;

  public final Spline piece;

  /** How the pixels see its borders. */
  public final Optics optics;

  public Part(int label, Outline outline, Spline piece, Optics optics) {
    this.optics = optics;
    this.label = label;
    this.outline = outline;
    this.piece = piece;
  }
}
