package org.piecewisefit.internal.scene;

import org.piecewisefit.settings.Polarity;

/** The regions that were detected, and what was chosen to detect them. Immutable. */
public final class Detection {
  public final InitialRegions regions;
  public final Polarity polarity;

  /** The least jump that counted as an edge, in the image's unit. */
  public final double minJump;

  public Detection(InitialRegions regions, Polarity polarity, double minJump) {
    this.regions = regions;
    this.polarity = polarity;
    this.minJump = minJump;
  }
}
