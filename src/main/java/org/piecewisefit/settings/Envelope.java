package org.piecewisefit.settings;

/** How the surfaces of a crease model combine. */
public enum Envelope {
  /** Chosen from the data. */
  AUTO,

  /** The highest shows, so the creases are valleys. */
  MAX,

  /** The lowest shows, so the creases are ridges. */
  MIN
}
