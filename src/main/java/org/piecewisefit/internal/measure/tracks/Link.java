package org.piecewisefit.internal.measure.tracks;

/** An object's place in a track. Immutable. */
public final class Link {
  public final int track;

  /**
   * The distance from the track's last object, for each unit of the time between them; NaN for a
   * track's first.
   */
  public final double speed;

  Link(int track, double speed) {
    this.track = track;
    this.speed = speed;
  }
}
