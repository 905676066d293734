package org.piecewisefit.internal.profile;

/** A place that may be a break. */
final class BreakCandidate {
  /** The share of the way to a neighbour that an interval leaves out, in case that is misplaced. */
  private static final double MARGIN = 0.15;

  double place;

  /** Null before it is fitted, and where there is no room. */
  BreakFit breakFit;

  /** By how much it beats a smooth spline. */
  double gain;

  /** Whether it is known not to be one break with the next. */
  boolean distinct;

  BreakCandidate(double place) {
    this.place = place;
  }

  BreakCandidate(BreakFit breakFit, double gain) {
    this(breakFit.position);
    this.breakFit = breakFit;
    this.gain = gain;
  }

  /** Where, on the way to another place, that one's interval may begin. */
  double edgeTowards(double other) {
    double apart = Math.abs(other - place);
    double reach =
        Math.max(MARGIN * apart, breakFit == null ? 0 : Math.min(3 * breakFit.blur, apart / 2));
    return place + Math.copySign(reach, other - place);
  }
}
