package org.piecewisefit.internal.fit.profile;

/** A position that may be a break, with its fit so far. */
final class BreakCandidate {
  /**
   * The share of the distance to a neighbouring break that is left out, in case that break is
   * misplaced.
   */
  private static final double MARGIN = 0.15;

  double place;

  /** Null before it is fitted, and where there is no room. */
  BreakFit breakFit;

  /** By how much it lowers the information criterion of a smooth spline. */
  double gain;

  /** Whether merging it with the next candidate has been tried and rejected. */
  boolean distinct;

  BreakCandidate(double place) {
    this.place = place;
  }

  BreakCandidate(BreakFit breakFit, double gain) {
    this(breakFit.position);
    this.breakFit = breakFit;
    this.gain = gain;
  }

  /** The position at which the interval of a neighbouring candidate may begin. */
  double edgeTowards(double other) {
    double apart = Math.abs(other - place);
    double reach =
        Math.max(MARGIN * apart, breakFit == null ? 0 : Math.min(3 * breakFit.blur, apart / 2));
    return place + Math.copySign(reach, other - place);
  }
}
