package org.piecewisefit.internal.detect;

/**
 * What is known of outlines that are worth keeping where the spline fit would spoil them.
 * Immutable.
 */
public final class Trust {
  /** Their mean distance from the true outlines, in pixels. */
  public final double error;

  /** Whether the spline fit may move them. False if their borders are neither steps nor lines. */
  public final boolean isRefined;

  public Trust(double error, boolean isRefined) {
    this.error = error;
    this.isRefined = isRefined;
  }
}
