package org.piecewisefit.settings;

/** What a pixel's value means. */
public enum Sampling {
  /** The mean of the blurred scene over the pixel's area, as a camera gives it. */
  AREA,

  /** The scene's value at the pixel's centre, with no blur. */
  POINT
}
