package org.piecewisefit.internal.optimiser;

import java.util.List;
import org.piecewisefit.internal.geometry.Selector;
import org.piecewisefit.internal.objective.SegmentLinearisation;
import org.piecewisefit.internal.spline.WeightedPoint;

/** Fits the selector of one border by damped Gauss-Newton steps. Lengths are in pixels. */
public abstract class BorderFit {
  /** The length over which the border is smoothed. */
  public abstract double smoothing();

  /** The knot spacing. */
  public abstract double spacing();

  /** The variance of a weighted sum of the selector's values; NaN after the solver is released. */
  public abstract double variance(List<WeightedPoint> points);

  /** The share of the information on the border that comes from the data, not from the prior. */
  public abstract double dataShare();

  /** Whether the smoothing has stopped changing. */
  abstract boolean isSettled();

  /** The effective number of the border's parameters. */
  abstract double degreesOfFreedom();

  /** Frees the solver's memory. */
  abstract void releaseSolver();

  /**
   * Proposes a step.
   *
   * @param damping the Levenberg-Marquardt damping, as a share of each segment's curvature
   */
  abstract Step propose(List<SegmentLinearisation> border, double damping);

  /** A proposed selector, and its predicted effect. */
  static final class Step {
    final Selector selector;

    /** The change of the misfit that the linearisation predicts. */
    final double predictedChange;

    /** The squared length of the step, in standard errors. */
    final double squaredLength;

    private final Runnable onAccept;

    Step(Selector selector, double predictedChange, double squaredLength, Runnable onAccept) {
      this.selector = selector;
      this.predictedChange = predictedChange;
      this.squaredLength = squaredLength;
      this.onAccept = onAccept;
    }

    /** Makes this the border's selector. */
    void accept() {
      onAccept.run();
    }
  }
}
