package org.piecewisefit.settings;

/** The kinds of break that are sought in a profile. */
public enum Breaks {
  /** Each is a kink or a jump, as the data say. */
  AUTO,

  /** The slope jumps, up or down, and the value does not. */
  KINKS,

  /** The value jumps. */
  JUMPS
}
