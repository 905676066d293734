package org.piecewisefit.settings;

/** How the surfaces of a crease model combine. */
public enum Envelope {
  /** Chosen from the data. */
  AUTO,

  /** The image is the maximum of the surfaces, so the creases are valleys. */
  MAX,

  /** The image is the minimum of the surfaces, so the creases are ridges. */
  MIN
}
