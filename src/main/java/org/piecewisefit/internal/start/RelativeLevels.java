package org.piecewisefit.internal.start;

import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.apache.commons.math3.linear.ArrayRealVector;
import org.apache.commons.math3.linear.ConjugateGradient;
import org.apache.commons.math3.linear.RealLinearOperator;
import org.apache.commons.math3.linear.RealVector;

/**
 * The level of each superpixel relative to the background, without the shading. The levels are the
 * least-squares solution of "difference of levels = jump" over all borders, found by conjugate
 * gradients.
 */
final class RelativeLevels {
  /**
   * The weight that pulls levels towards zero, for parts that are not connected to the background.
   */
  private static final double ANCHOR = 1e-3;

  private final Map<Superpixel, Integer> index = new HashMap<>();
  private final RealVector levels;

  /** Solves for the levels, with those of the background held at zero. */
  RelativeLevels(List<Superpixel> superpixels, List<Border> borders, List<Superpixel> background) {
    superpixels.forEach(superpixel -> index.put(superpixel, index.size()));
    double[] hold = new double[superpixels.size()];
    Arrays.fill(hold, ANCHOR);
    background.forEach(
        superpixel ->
            hold[index.get(superpixel)] = 1e3 * (superpixel.frameSides + superpixel.area));
    int[] first = borders.stream().mapToInt(b -> index.get(b.first)).toArray();
    int[] second = borders.stream().mapToInt(b -> index.get(b.second)).toArray();
    double[] diagonal = hold.clone();
    double[] flux = new double[superpixels.size()];
    double[] weights = borders.stream().mapToDouble(border -> border.sides).toArray();
    for (int k = 0; k < first.length; k++) {
      double jump = borders.get(k).jumpFrom(borders.get(k).first);
      flux[first[k]] -= weights[k] * jump;
      flux[second[k]] += weights[k] * jump;
      diagonal[first[k]] += weights[k];
      diagonal[second[k]] += weights[k];
    }
    RealVector scale = new ArrayRealVector(diagonal).map(d -> 1 / Math.sqrt(d));
    RealLinearOperator laplacian =
        new RealLinearOperator() {
          @Override
          public int getRowDimension() {
            return hold.length;
          }

          @Override
          public int getColumnDimension() {
            return hold.length;
          }

          @Override
          public RealVector operate(RealVector scaled) {
            RealVector x = scaled.ebeMultiply(scale);
            RealVector y = x.ebeMultiply(new ArrayRealVector(diagonal, false));
            for (int k = 0; k < first.length; k++) {
              y.addToEntry(first[k], -weights[k] * x.getEntry(second[k]));
              y.addToEntry(second[k], -weights[k] * x.getEntry(first[k]));
            }
            return y.ebeMultiply(scale);
          }
        };
    RealVector load = new ArrayRealVector(flux).ebeMultiply(scale);
    levels =
        new ConjugateGradient(100 + 10 * hold.length, 1e-6, false)
            .solve(laplacian, load)
            .ebeMultiply(scale);
  }

  double of(Superpixel superpixel) {
    return levels.getEntry(index.get(superpixel));
  }
}
