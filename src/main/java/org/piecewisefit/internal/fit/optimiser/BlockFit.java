package org.piecewisefit.internal.fit.optimiser;

/**
 * The fit of one block of a {@link Problem}: a spline whose smoothing is chosen as it is fitted.
 */
public interface BlockFit {
  /** Whether the smoothing has stopped changing. */
  boolean isSettled();

  /** The effective number of its parameters. */
  double degreesOfFreedom();
}
