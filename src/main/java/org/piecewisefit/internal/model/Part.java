package org.piecewisefit.internal.model;

import org.piecewisefit.internal.spline.Field;

/** One region of the fitted scene: where it is, and the smooth surface that it shows. */
public final class Part {
  /** Its label in the start, which its neighbours' outlines name. */
  public final int label;

  /** It runs on a little past the frame and into missing data. */
  public final Outline outline;

  public final Field piece;

  /** How the pixels see its borders. */
  public final Optics optics;

  /** The standard error of its area in square pixels, or NaN. */
  public final double areaError;

  public Part(int label, Outline outline, Field piece, Optics optics, double areaError) {
    this.label = label;
    this.outline = outline;
    this.piece = piece;
    this.optics = optics;
    this.areaError = areaError;
  }
}
