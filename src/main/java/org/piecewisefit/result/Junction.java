package org.piecewisefit.result;

import java.util.List;

/** A point at which three or more curves meet, in pixels. */
public interface Junction {
  double x();

  double y();

  /**
   * The directions in which the curves leave, in radians from the x axis towards the y axis, in
   * rising order.
   */
  List<Double> directions();
}
