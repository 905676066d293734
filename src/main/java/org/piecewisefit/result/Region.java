package org.piecewisefit.result;

import java.util.List;

/**
 * One region, which is connected unless it was given as a start. Its values are in the unit of the
 * pixel values.
 */
public interface Region {
  /** Its number, which is its value in the labels. */
  int number();

  /** The outer border and then the holes of each of its parts, closed along the frame. */
  List<Polyline> rings();

  /** Its size and shape, for pixels of the given size. */
  Geometry geometry(double pixelWidth, double pixelHeight);

  /** The mean of the pixels, each weighted by the share of its area that lies in the region. */
  double mean();

  /** The mean of its fitted surface, which blur does not dilute. */
  double level();

  /** The mean, along its curves, of the surface on their other side; NaN if it has no curve. */
  double surround();

  /** The mean, along its curves, of its own surface less the other; NaN if it has no curve. */
  double jump();

  /** Whether the frame, a selection's edge or missing data cut it. */
  boolean isCut();

  /**
   * The residual within it, without its white noise, as a share of the size of its jump; NaN if it
   * has no jump.
   */
  double misfit();

  Flag flag();

  /** The mean of {@link Curve#line} along its curves. */
  default double line() {
    return Double.NaN;
  }

  /** The number of regions with which it shares a curve. The background is not counted. */
  default int neighbours() {
    return 0;
  }
}
