package org.piecewisefit.settings;

/** How a residual is counted in the objective. */
public enum Loss {
  /** As its square (least squares). */
  L2,

  /** As its square, but as its absolute value for outliers such as hot and dead pixels. */
  L1
}
