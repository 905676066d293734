package org.piecewisefit.settings;

/** The point samples to which the pieces are fitted in the end. */
public enum Subsets {
  /** All of a region's, as in equation (3.3) of the paper. */
  ALL,

  /** Those further than one mesh width from a curve: equation (3.4). */
  RESTRICTED,

  /** Those, continued across the curve by local cubics: equation (3.5). */
  EXTENDED
}
