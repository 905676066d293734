package org.piecewisefit.internal.fit.objective;

import java.util.function.ObjDoubleConsumer;
import org.piecewisefit.internal.core.geometry.LabelPair;
import org.piecewisefit.internal.core.geometry.Outline.Segment;
import org.piecewisefit.internal.core.optics.Footprint;

/**
 * One summand of the {@link ForwardModel}, such as the smooth pieces within the regions, or a line
 * along their borders. It holds its own linear parameters. Implementations are immutable.
 */
public interface Term {
  /** Subtracts this term's light from an array on the observation's window. */
  void subtractFrom(float[] values, ImagedPartition regions, Observation observation);

  /**
   * Gives the derivative of this term's light by a move of one segment of a border, out of the
   * region with the higher label. The derivative is per pixel of the move.
   *
   * @param summands receives footprints, each with a factor; their sum is the derivative
   */
  void differentiate(
      LabelPair border,
      Segment segment,
      ImagedPartition regions,
      Observation observation,
      ObjDoubleConsumer<Footprint> summands);
}
