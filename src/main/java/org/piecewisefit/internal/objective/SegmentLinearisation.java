package org.piecewisefit.internal.objective;

import java.util.List;
import java.util.function.ToDoubleFunction;
import org.piecewisefit.internal.geometry.Outline.Segment;

/**
 * The misfit as a function of the position of one segment of a border. If the segment moves d
 * pixels out of its region, the misfit changes by about {@code curvature * d^2 - 2 * descent * d}.
 */
public final class SegmentLinearisation {
  public final Segment segment;

  /** Half of the negative derivative of the misfit, per pixel. */
  public final double descent;

  /** An upper bound on half of the Gauss-Newton second derivative, per square pixel. */
  public final double curvature;

  /** Further curvature that does not come from the data, and only shortens the segment's step. */
  public final double damping;

  public SegmentLinearisation(Segment segment, double descent, double curvature, double damping) {
    this.segment = segment;
    this.descent = descent;
    this.curvature = curvature;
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
