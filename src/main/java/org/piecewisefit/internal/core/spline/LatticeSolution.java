package org.piecewisefit.internal.core.spline;

import java.util.Arrays;
import java.util.List;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.piecewisefit.internal.core.volume.Volume;

/** The tricubic spline that minimises data + weight * penalty, by a Cholesky factorisation. */
public final class LatticeSolution {
  /** The relative ridge on the diagonal, which makes undetermined coefficients zero. */
  private static final double RIDGE = 1e-11;

  /** The step in the logarithm of the weight by which the determinant is differentiated. */
  private static final double STEP = 0.02;

  /** The coefficients. */
  public final Volume spline;

  private final LatticeEquations data;
  private final LatticeEquations penalty;
  private final double weight;
  private final SkylineMatrix cholesky;
  private final double determinant;
  private final double[] unknowns;

  /**
   * Solves.
   *
   * @throws ArithmeticException if the sum is not finite
   */
  public LatticeSolution(LatticeEquations data, LatticeEquations penalty, double weight) {
    this.data = data;
    this.penalty = penalty;
    this.weight = weight;
    unknowns = new double[data.vector.length];
    cholesky =
        new SkylineMatrix(
            IntStream.range(0, unknowns.length).map(u -> Math.max(0, u - data.band)).toArray());
    determinant = factorise(weight);
    Arrays.setAll(unknowns, u -> data.vector[u] + weight * penalty.vector[u]);
    cholesky.solve(unknowns);
    spline = new Volume(data.lattice.coefficients);
    for (int u = 0; u < unknowns.length; u++) {
      spline.values[u] = (float) unknowns[u];
    }
  }

  /** The data's sum of squares. */
  public double misfit() {
    return data.value(unknowns);
  }

  /** The weighted penalty. */
  public double penalty() {
    return Math.max(Double.MIN_NORMAL, weight * penalty.value(unknowns));
  }

  /** The effective number of parameters. It costs as much as the solution did. */
  public double degreesOfFreedom() {
    return unknowns.length - (factorise(weight * Math.exp(STEP)) - determinant) / STEP;
  }

  /**
   * The variance of a weighted sum of the spline's values, if the data's weights are one over
   * theirs.
   */
  public double variance(List<double[]> points, IntToDoubleFunction weights) {
    double[] sum = new double[unknowns.length];
    double[] row = new double[64];
    for (int p = 0; p < points.size(); p++) {
      int first = data.lattice.row(points.get(p), -1, row);
      double factor = weights.applyAsDouble(p);
      for (int k = 0; k < 64; k++) {
        sum[first + data.lattice.offset(k)] += factor * row[k];
      }
    }
    return cholesky.inverseForm(sum);
  }

  /** Returns the logarithm of the determinant. */
  private double factorise(double ofPenalty) {
    for (int u = 0; u < unknowns.length; u++) {
      for (int v = Math.max(0, u - data.band); v <= u; v++) {
        cholesky.set(
            cholesky.place(u, v),
            data.matrix[data.place(u, v)] + ofPenalty * penalty.matrix[data.place(u, v)]);
      }
    }
    double sum = cholesky.factorise(RIDGE);
    if (!Double.isFinite(sum)) {
      throw new ArithmeticException("the data do not determine a spline");
    }
    return sum;
  }
}
