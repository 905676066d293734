package org.piecewisefit.internal.profile;

/** A place that may be a break. */
final class Candidate {
  /** The share of the way to a neighbour that an interval leaves out, in case that is misplaced. */
  private static final double MARGIN = 0.15;

  double place;

  /** Null before it is fitted, and where there is no room. */
  Joint joint;

  /** By how much it beats a smooth spline. */
  double gain;

  /** Whether it is known not to be one break with the next. */
  boolean distinct;

  Candidate(double place) {
    this.place = place;
  }

  Candidate(Joint joint, double gain) {
    this(joint.position);
    this.joint = joint;
    this.gain = gain;
  }

  /** Where, on the way to another place, that one's interval may begin. */
  double edgeTowards(double other) {
    double apart = Math.abs(other - place);
    double reach =
        Math.max(MARGIN * apart, joint == null ? 0 : Math.min(3 * joint.blur, apart / 2));
    return place + Math.copySign(reach, other - place);
  }
}
