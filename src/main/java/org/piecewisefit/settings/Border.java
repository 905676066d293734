package org.piecewisefit.settings;

/** What marks a curve in the image. */
public enum Border {
  /** A step between the regions on its two sides. */
  STEP,
  /** A thin bright or dark line, such as a membrane, with or without a step. */
  LINE,

  /** It is chosen from the image. */
  AUTO
}
