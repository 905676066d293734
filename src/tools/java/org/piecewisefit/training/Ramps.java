package org.piecewisefit.training;

/** The profiles from which edges and lines are drawn. */
final class Ramps {
  private Ramps() {}

  /** A number, limited to the range from 0 to 1. */
  static double clamp(double share) {
    return Math.max(0, Math.min(1, share));
  }

  /** The share of a pixel that lies in a shape, from the depth of its centre in pixels. */
  static double coverage(double depth) {
    return clamp(depth + 0.5);
  }

  /** A Gaussian with the height and the deviation one. */
  static double bell(double x) {
    return Math.abs(x) > 4 ? 0 : Math.exp(-0.5 * x * x);
  }
}
