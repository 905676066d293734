package org.piecewisefit.settings;

/** What an image is taken to show. */
public enum Model {
  /** Objects against a background, or the two sides of an edge: the paper's Problem B. */
  JUMP,

  /** Three regions that meet, with jumps between them: Problem C. */
  THREE_CORNER,

  /** Any number of regions with jumps between them, and no background. */
  REGIONS,

  /** Surfaces that meet in creases, with no jump: Problem A. */
  CREASE
}
