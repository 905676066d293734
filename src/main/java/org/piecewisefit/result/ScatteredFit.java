package org.piecewisefit.result;

/**
 * A fit of scattered points, on a grid of pixels that covers their convex hull. The point (x, y) of
 * the fit is (left + x * stepX, top + y * stepY) in the points' own coordinates.
 */
public interface ScatteredFit {
  Fit fit();

  double left();

  double top();

  double stepX();

  double stepY();
}
