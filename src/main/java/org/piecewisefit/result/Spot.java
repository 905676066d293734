package org.piecewisefit.result;

/** A small bright spot, fitted as a Gaussian. Lengths are in pixels. Immutable. */
public interface Spot {
  /** The number of the object in which it lies. */
  int region();

  double x();

  double y();

  /** The sum over all pixels of its light above its surroundings. */
  double light();

  /** The standard deviation of its image, which includes the blur. */
  double width();

  /** The standard error of {@link #x}. */
  double xError();

  /** The standard error of {@link #y}. */
  double yError();

  /** The standard error of {@link #light}. */
  double lightError();
}
