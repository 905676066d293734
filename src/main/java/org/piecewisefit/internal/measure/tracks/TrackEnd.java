package org.piecewisefit.internal.measure.tracks;

import java.util.Arrays;
import org.apache.commons.math3.util.MathArrays;

/** The last object of a track so far, and where it is expected next. Immutable. */
final class TrackEnd {
  final Sighting last;

  /** Its last centre, moved on by the shifts that all objects have shared since. */
  final double[] carried;

  /** Its own last step in one frame, without that shift. */
  final double[] velocity;

  /** The number of frames since that had objects, but not this one. */
  final int missed;

  TrackEnd(Sighting last, double[] velocity) {
    this(last, last.centre, velocity, 0);
  }

  /** An end whose velocity is not known. */
  TrackEnd(Sighting last) {
    this(last, new double[last.centre.length]);
  }

  private TrackEnd(Sighting last, double[] carried, double[] velocity, int missed) {
    this.last = last;
    this.carried = carried;
    this.velocity = velocity;
    this.missed = missed;
  }

  /** The same after a frame in which it was not found. */
  TrackEnd missing(double[] shift) {
    return new TrackEnd(last, MathArrays.ebeAdd(carried, shift), velocity, missed + 1);
  }

  /**
   * Its centre in a frame, after a common shift, if it keeps a share of its velocity from each
   * frame to the next.
   */
  double[] expected(int frame, double[] shift, double persistence) {
    double steps =
        persistence * (1 - Math.pow(persistence, frame - last.frame)) / (1 - persistence);
    double[] place = new double[carried.length];
    Arrays.setAll(place, axis -> carried[axis] + shift[axis] + steps * velocity[axis]);
    return place;
  }

  /** Its own step in one frame, if it became an object after a common shift. */
  double[] step(Sighting next, double[] shift) {
    return MathArrays.scale(
        1.0 / (next.frame - last.frame),
        MathArrays.ebeSubtract(MathArrays.ebeSubtract(next.centre, carried), shift));
  }
}
