package org.piecewisefit.settings;

/** What an image is taken to show. */
public enum Model {
  /** Objects against a background, or the two sides of an edge: the paper's Problem B. */
  JUMP
}
