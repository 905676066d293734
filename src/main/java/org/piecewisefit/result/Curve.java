package org.piecewisefit.result;

/** A border between two regions, with points at most 1.5 pixels apart. */
public interface Curve extends Polyline {
  /** The number of the region to the left, walking along the curve on the screen. Never 0. */
  int left();

  /** The number of the region to the right, which is the lower; 0 is the background. */
  int right();

  /** At a point, the left surface less the right one, in the unit of the pixel values. */
  double jump(int index);

  /** At a point, one over the radius in pixels; positive where the left region is convex. */
  double curvature(int index);

  /** The standard error of {@link #curvature}; NaN where {@link #error} is. */
  default double curvatureError(int index) {
    return Double.NaN;
  }

  /**
   * The standard error of a point along the normal, in pixels; NaN for creases and for the solver
   * evolution.
   */
  double error(int index);

  /**
   * At a point, the light of the curve's line for each pixel of its length: the unit of the pixel
   * values times pixels. It is negative for a dark line, and NaN unless lines were fitted.
   */
  default double line(int index) {
    return Double.NaN;
  }

  /** The standard error of the mean of {@link #line} along the curve. */
  default double lineError() {
    return Double.NaN;
  }
}
