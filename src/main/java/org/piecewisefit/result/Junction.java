package org.piecewisefit.result;

import java.util.List;

/** A point at which three or more curves meet, or at which one has a corner, in pixels. */
public interface Junction {
  double x();

  double y();

  /**
   * The directions in which the curves leave, in radians from the x axis towards the y axis, in
   * rising order.
   */
  List<Double> directions();

  /** Whether it is a corner of one curve, which then has two directions. */
  default boolean isCorner() {
    return directions().size() == 2;
  }

  /** The root mean square distance from its true place that noise causes, in pixels, or NaN. */
  default double error() {
    return Double.NaN;
  }
}
