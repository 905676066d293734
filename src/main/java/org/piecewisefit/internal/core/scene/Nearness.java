package org.piecewisefit.internal.core.scene;

/** How near its edge the outline of a start is known to lie. */
public enum Nearness {
  /** It is the user's, and may be far off. */
  ROUGH(0),

  /** It is a detector's. */
  NEAR(1),

  /** It is the user's, and the detector confirms it closely; or it has been fitted before. */
  CONFIRMED(10);

  /** The factor on the precision of the prior that holds the outline in its place. */
  public final double weight;

  Nearness(double weight) {
    this.weight = weight;
  }
}
