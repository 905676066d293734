package org.piecewisefit.internal.fit.objective;

import java.util.List;
import java.util.function.ToDoubleFunction;
import org.piecewisefit.internal.core.geometry.Outline.Segment;

/**
 * The misfit as a function of the position of one segment of a border. If the segment moves d
 * pixels out of its region, the misfit changes by about {@code hessian * d^2 - 2 * descent * d}.
 */
public final class SegmentLinearisation {
  public final Segment segment;

  /** Half of the negative derivative of the misfit, per pixel. */
  public final double descent;

  /** An upper bound on half of the Gauss-Newton second derivative, per square pixel. */
  public final double hessian;

  /** The same two terms for the prior. */
  public final double priorDescent;

  public final double priorHessian;

  /** A term of the Hessian that shortens this segment's steps, and is no part of the objective. */
  public final double damping;

  SegmentLinearisation(
      Segment segment,
      double descent,
      double hessian,
      double priorDescent,
      double priorHessian,
      double damping) {
    this.segment = segment;
    this.descent = descent;
    this.hessian = hessian;
    this.priorDescent = priorDescent;
    this.priorHessian = priorHessian;
    this.damping = damping;
  }

  /** The sum of one quantity over some segments. */
  public static double sum(
      List<SegmentLinearisation> segments, ToDoubleFunction<SegmentLinearisation> quantity) {
    double sum = 0;
    for (SegmentLinearisation segment : segments) {
      sum += quantity.applyAsDouble(segment);
    }
    return sum;
  }
}
