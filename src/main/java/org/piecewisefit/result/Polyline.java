package org.piecewisefit.result;

/** Points joined by straight lines, in pixels. */
public interface Polyline {
  /** The number of points. A closed line repeats its first point at the end. */
  int size();

  double x(int index);

  double y(int index);

  boolean isClosed();
}
