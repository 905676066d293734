package org.piecewisefit.internal.detect;

/**
 * What a lesson showed of a taught network's outlines. They are kept where the spline fit would
 * spoil them. Immutable.
 */
public final class TaughtAccuracy {
  /** Their mean distance from the true outlines, in pixels. */
  public final double error;

  /** Whether the spline fit may move them. False if their borders are neither steps nor lines. */
  public final boolean isRefined;

  public TaughtAccuracy(double error, boolean isRefined) {
    this.error = error;
    this.isRefined = isRefined;
  }
}
