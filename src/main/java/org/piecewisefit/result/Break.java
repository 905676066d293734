package org.piecewisefit.result;

/** A point at which two pieces of a profile meet. Its units are those of the data. */
public interface Break {
  double position();

  /** Whether the value jumps. If not, only the slope does: it is a kink. */
  boolean isJump();

  /** The fit just before the break. */
  double value();

  /** The later piece less the earlier; zero at a kink. */
  double jump();

  /** The later piece's slope less the earlier's. */
  double bend();

  /** The standard deviation of the blur that was fitted there. */
  double blur();
}
