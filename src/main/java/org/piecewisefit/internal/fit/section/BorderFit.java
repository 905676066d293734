package org.piecewisefit.internal.fit.section;

import java.util.List;
import org.piecewisefit.internal.core.geometry.Selector;
import org.piecewisefit.internal.core.spline.WeightedPoint;
import org.piecewisefit.internal.fit.objective.SegmentLinearisation;
import org.piecewisefit.internal.fit.optimiser.BlockFit;
import org.piecewisefit.internal.fit.optimiser.Step;

/** Fits the selector of one border by damped Gauss-Newton steps. Lengths are in pixels. */
public abstract class BorderFit implements BlockFit {
  /** The length over which the border is smoothed. */
  public abstract double smoothing();

  /** The knot spacing. */
  public abstract double spacing();

  /** The variance of a weighted sum of the selector's values; NaN after the solver is released. */
  public abstract double variance(List<WeightedPoint> points);

  /** The share of the information on the border that comes from the data, not from the prior. */
  public abstract double dataShare();

  /** Frees the solver's memory. */
  abstract void releaseSolver();

  /**
   * Proposes a step.
   *
   * @param damping the Levenberg-Marquardt damping, as a share of each segment's Hessian
   */
  abstract Move propose(List<SegmentLinearisation> border, double damping);

  /** A proposed selector, and its predicted effect. */
  static final class Move extends Step {
    final Selector selector;
    private final Runnable onAccept;

    Move(Selector selector, double predictedChange, double squaredLength, Runnable onAccept) {
      super(predictedChange, squaredLength);
      this.selector = selector;
      this.onAccept = onAccept;
    }

    /** Makes this the border's selector. */
    void accept() {
      onAccept.run();
    }
  }
}
