package org.piecewisefit.internal.measure.spots;

/** A log-normal prior on the widths of a plane's spots, in pixels, with their limits. Immutable. */
final class SpotWidths {
  /** A camera's pixel makes no spot narrower than this. What is, is a hot pixel. */
  private static final double NARROWEST = 0.55;

  /** The most by which a spot is wider or narrower than the typical one. */
  private static final double RANGE = 2.5;

  final double typical;

  /** The standard deviation of the logarithm. */
  final double spread;

  SpotWidths(double typical, double spread) {
    this.typical = typical;
    this.spread = spread;
  }

  double limited(double width) {
    return Math.max(least(), Math.min(RANGE * typical, width));
  }

  double least() {
    return Math.max(NARROWEST, typical / RANGE);
  }
}
