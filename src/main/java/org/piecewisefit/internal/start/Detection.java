package org.piecewisefit.internal.start;

import org.piecewisefit.internal.scene.InitialRegions;
import org.piecewisefit.settings.Polarity;

/** The regions that were detected, and what was chosen to detect them. Immutable. */
public final class Detection {
  public final InitialRegions regions;
  public final Polarity polarity;

  /** The least jump that counted as an edge, in the image's unit. */
  public final double minJump;

  Detection(InitialRegions regions, Polarity polarity, double minJump) {
    this.regions = regions;
    this.polarity = polarity;
    this.minJump = minJump;
  }
}
