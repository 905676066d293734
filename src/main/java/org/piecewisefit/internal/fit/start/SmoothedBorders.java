package org.piecewisefit.internal.fit.start;

import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.Predicate;
import org.piecewisefit.internal.core.geometry.LabelPair;
import org.piecewisefit.internal.core.geometry.Partition;
import org.piecewisefit.internal.core.geometry.Selector;
import org.piecewisefit.internal.core.image.Box;
import org.piecewisefit.internal.core.image.LabelRuns;
import org.piecewisefit.internal.core.spline.ScalarField;

/** Gives borders that are known to whole pixels a smooth course, without looking at the image. */
public final class SmoothedBorders {
  /**
   * The sigma of the smoothing kernel and its radius, in pixels. It just removes the pixels'
   * staircase.
   */
  private static final double SIGMA = 2;

  private static final int RADIUS = 7;

  /** The slope of a step of height two under that kernel, for each pixel. */
  private static final double SLOPE = 2 / (SIGMA * Math.sqrt(2 * Math.PI));

  private SmoothedBorders() {}

  /** The partition of some labels, with a selector for each border that passes a test. */
  public static Partition of(LabelRuns labels, Predicate<LabelPair> isSmoothed) {
    Partition all = new Partition(labels.pixels()).withSelectors(pair -> selector(labels, pair));
    SortedMap<LabelPair, Selector> selectors = new TreeMap<>(all.selectors);
    selectors.keySet().removeIf(isSmoothed.negate());
    return all.with(selectors, pixel -> true);
  }

  /**
   * The smoothed difference of the two regions' masks. The kernel has no second moment along any
   * line through its centre, so curved borders do not shrink.
   */
  private static ScalarField selector(LabelRuns labels, LabelPair pair) {
    return (x, y) -> {
      Box near = new Box(Box.floor(x), Box.floor(y), 1, 1).grow(RADIUS);
      double[] squares = new double[near.width];
      double[] gaussians = new double[near.width];
      for (int k = 0; k < near.width; k++) {
        squares[k] = halfSquare(near.x0 + k + 0.5 - x);
        gaussians[k] = Math.exp(-squares[k]);
      }
      double[] sum = {0};
      labels.forEach(
          near,
          (row, from, to, label) -> {
            int sign = label == pair.high ? 1 : label == pair.low ? -1 : 0;
            double square = halfSquare(row + 0.5 - y);
            double weight = sign * Math.exp(-square);
            for (int k = from - near.x0; k < to - near.x0; k++) {
              sum[0] += weight * gaussians[k] * (1.5 - square - squares[k]);
            }
          });
      return sum[0] / (2 * Math.PI * SIGMA * SIGMA) / SLOPE;
    };
  }

  private static double halfSquare(double distance) {
    return distance * distance / (2 * SIGMA * SIGMA);
  }
}
