package org.piecewisefit.internal.fit.optimiser;

import java.util.function.DoubleSupplier;

/**
 * The smoothing length of a block, which moves towards the greatest marginal likelihood as the
 * block is fitted.
 */
public final class Smoothing {
  /** A length that changes by less than this factor has settled. */
  private static final double SETTLED = 1.06;

  /** The number of steps between updates of a length that has settled. */
  private static final int UPDATE_INTERVAL = 3;

  /**
   * The longest update of the logarithm of the length, and the greatest factor by which a secant
   * lengthens it.
   */
  private static final double LONGEST_UPDATE = 0.5;

  private static final double MOST_GAIN = 6;

  /** The limits of the factor on the length in one step. */
  private static final double LEAST_FACTOR = 0.6;

  private static final double MOST_FACTOR = 2.5;

  private final Secant secant = new Secant(MOST_GAIN);
  private final int adaptiveSteps;
  private double length;
  private boolean settled;
  private int steps;

  /** Starts from a length. After so many steps it may only fall, so that the fit converges. */
  public Smoothing(double first, int adaptiveSteps) {
    this.adaptiveSteps = adaptiveSteps;
    length = first;
  }

  /** The length. The weight of the third derivatives is in proportion to its sixth power. */
  public double length() {
    return length;
  }

  public boolean isSettled() {
    return settled;
  }

  /** The number of steps that the block has taken. */
  public int steps() {
    return steps;
  }

  /** Whether the next step will update the length. */
  public boolean isDue() {
    return !settled || (steps + 1) % UPDATE_INTERVAL == 0;
  }

  /**
   * Counts a step of the block, and updates the length within limits if that is due.
   *
   * @param reweighting gives the Fellner-Schall factor on the weight, and is called only then
   */
  public void step(DoubleSupplier reweighting, double least, double most) {
    boolean due = isDue();
    steps++;
    if (due) {
      double update = Math.log(reweighting.getAsDouble()) / 6;
      double factor = Math.exp(secant.gain(update) * Math.min(LONGEST_UPDATE, update));
      factor = Math.max(LEAST_FACTOR, Math.min(steps > adaptiveSteps ? 1 : MOST_FACTOR, factor));
      double next = Math.max(least, Math.min(most, length * factor));
      settled = Math.max(length / next, next / length) < SETTLED;
      secant.record(update, Math.log(next / length));
      length = next;
    }
  }
}
