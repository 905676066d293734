package org.piecewisefit.settings;

/** Which objects are outlined. It refers to pixel values, not to how a lookup table shows them. */
public enum Polarity {
  /** Chosen from the data. */
  AUTO,

  /** Objects with higher values than the background around them. */
  BRIGHT,

  /** Objects with lower values than the background around them. */
  DARK,

  /** Both kinds. */
  BOTH
}
