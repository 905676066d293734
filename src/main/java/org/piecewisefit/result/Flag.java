package org.piecewisefit.result;

/** Why a region's measurements deserve a second look. */
public enum Flag {
  NONE,

  /**
   * Its {@link Region#misfit} is above 0.2: a smooth surface with a sharp edge does not suit it.
   */
  POOR_FIT,

  /** It was given as a start and has no edge nearby, so it stayed where it was. */
  NO_EDGE,

  /**
   * Its border is neither a step nor a line, so it has the network's outline, which is less exact
   * than a fitted one.
   */
  UNREFINED
}
