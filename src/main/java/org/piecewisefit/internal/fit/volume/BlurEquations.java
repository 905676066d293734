package org.piecewisefit.internal.fit.volume;

import java.util.Arrays;
import java.util.List;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.piecewisefit.internal.core.volume.Volume;

/**
 * The Gauss-Newton equations for the logarithms of the two widths of the blur. An object's level
 * and size, and its elongation along z, can make up for a wrong width, so those are projected out
 * of each object's part.
 */
final class BlurEquations {
  /** The longest step that is taken, in the logarithm of a width. */
  private static final double LONGEST_STEP = 0.35;

  /** The precision of a weak prior that keeps the equations regular. */
  private static final double DAMPING = 10;

  /** The products of the two derivatives and the residual. */
  private final DMatrixRMaj products = new DMatrixRMaj(3, 3);

  /** For one object: the move of its surface that makes up for a unit step of each width. */
  private final double[] moves = new double[2];

  /**
   * For one object: the factor on the variance of its size that comes from not knowing its level.
   */
  private double inflation = 1;

  /** Starts with no object. */
  BlurEquations() {}

  /**
   * One object's part, from the derivatives by its level, size and elongation and by the widths,
   * and last the residual.
   */
  BlurEquations(List<Volume> columns, Volume weights) {
    DMatrixRMaj all = new DMatrixRMaj(6, 6);
    for (int a = 0; a < 6; a++) {
      Volume weighted = columns.get(a).times(weights);
      for (int b = a; b < 6; b++) {
        all.set(a, b, weighted.dot(columns.get(b)));
        all.set(b, a, all.get(a, b));
      }
    }
    DMatrixRMaj own = CommonOps_DDRM.extract(all, 0, 3, 0, 3);
    DMatrixRMaj mixed = CommonOps_DDRM.extract(all, 0, 3, 3, 6);
    DMatrixRMaj projections = new DMatrixRMaj(3, 3);
    double ratio =
        own.get(0, 0) * own.get(1, 1) / CommonOps_DDRM.det(CommonOps_DDRM.extract(own, 0, 2, 0, 2));
    if (ratio >= 1 && Double.isFinite(ratio) && CommonOps_DDRM.solve(own, mixed, projections)) {
      inflation = ratio;
      CommonOps_DDRM.extract(all, 3, 6, 3, 6, products);
      CommonOps_DDRM.multAddTransA(-1, mixed, projections, products);
      Arrays.setAll(moves, k -> projections.get(1, k));
    }
  }

  void add(BlurEquations other) {
    CommonOps_DDRM.addEquals(products, other.products);
  }

  /** The steps of the two logarithms. */
  double[] step() {
    double[] step = solve(products.get(0, 2), products.get(1, 2));
    Arrays.setAll(step, k -> Math.max(-LONGEST_STEP, Math.min(LONGEST_STEP, step[k])));
    return step;
  }

  /** The squared length of that step, in standard errors. */
  double squaredStep() {
    double[] step = step();
    return step[0] * products.get(0, 2) + step[1] * products.get(1, 2);
  }

  /**
   * The variance of an object's volume, given its part, its area, and the variance from its surface
   * alone.
   */
  double volumeVariance(BlurEquations part, double area, double ofSurface) {
    double[] solved = solve(part.moves[0], part.moves[1]);
    return part.inflation * ofSurface
        + area * area * (solved[0] * part.moves[0] + solved[1] * part.moves[1]);
  }

  private double[] solve(double first, double second) {
    double a = products.get(0, 0) + DAMPING;
    double b = products.get(0, 1);
    double d = products.get(1, 1) + DAMPING;
    return new double[] {
      (d * first - b * second) / (a * d - b * b), (a * second - b * first) / (a * d - b * b)
    };
  }
}
