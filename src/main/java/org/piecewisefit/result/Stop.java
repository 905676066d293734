package org.piecewisefit.result;

/** Why a fit ended. */
public enum Stop {
  /** There was no pixel with a value. */
  NO_DATA,

  /** Nothing stood out from the noise as an edge. */
  NO_EDGE,

  /** Another step would have moved no curve by an amount that matters. */
  CONVERGED,

  /** Some curve was still moving at the last round that is allowed. */
  ROUND_LIMIT,

  /** Some curve stopped because even the shortest step did not improve the fit as predicted. */
  STALLED
}
