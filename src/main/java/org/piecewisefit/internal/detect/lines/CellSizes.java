package org.piecewisefit.internal.detect.lines;

import java.util.List;
import java.util.OptionalDouble;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import org.piecewisefit.internal.core.image.Quantiles;
import org.piecewisefit.internal.detect.lines.BasinGraph.Basin;

/**
 * A prior on the areas of an image's cells, which is estimated from a first segmentation. The
 * logarithm of the area has a Student distribution, whose heavy tails allow the odd large or small
 * cell.
 */
final class CellSizes {
  /** The least standard deviation of the logarithm, and the degrees of freedom. */
  private static final double LEAST_SPREAD = 0.25;

  private static final double DEGREES = 4;

  /** The weight, in cells, of a broad distribution in the estimate of the spread. */
  private static final double PRIOR_CELLS = 3;

  private final double centre;
  private final double spread;

  /** From the cells that the frame does not cut, or from a hint of the diameter in pixels. */
  CellSizes(List<Basin> cells, OptionalDouble diameter) {
    List<Basin> whole = cells.stream().filter(cell -> cell.frame == 0).collect(Collectors.toList());
    ToDoubleFunction<Basin> size = cell -> Math.log(cell.area);
    ToDoubleFunction<Basin> weight = cell -> cell.area;
    centre =
        diameter.isPresent()
            ? Math.log(Math.PI / 4 * Math.pow(diameter.getAsDouble(), 2))
            : Quantiles.median(whole, size, weight);
    double deviation =
        Quantiles.median(whole, cell -> Math.abs(size.applyAsDouble(cell) - centre), weight)
            / 0.6745;
    spread =
        whole.isEmpty()
            ? 1
            : Math.max(
                LEAST_SPREAD,
                (whole.size() * deviation + PRIOR_CELLS) / (whole.size() + PRIOR_CELLS));
  }

  /**
   * The logarithm of the odds that two cells are apart, and not one. It is zero if no size is
   * known.
   */
  double logOddsApart(Basin one, Basin other) {
    return Double.isNaN(centre)
        ? 0
        : cost(one.area + other.area, one.frame + other.frame)
            - cost(one.area, one.frame)
            - cost(other.area, other.frame);
  }

  /** A cell that the frame cuts may go on beyond it, as far as a square on that cut would. */
  private double cost(double area, double frame) {
    double deviation = Math.log(area) - centre;
    if (deviation < 0) {
      deviation = Math.min(0, Math.log(area + frame * frame) - centre);
    }
    return (DEGREES + 1) / 2 * Math.log1p(deviation * deviation / (spread * spread * DEGREES));
  }
}
