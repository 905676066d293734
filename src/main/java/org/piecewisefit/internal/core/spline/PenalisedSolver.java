package org.piecewisefit.internal.core.spline;

import java.util.List;

/**
 * Solves penalised least squares for a spline: minimises data + weight * penalty on one support, by
 * a Cholesky factorisation. Not thread-safe.
 */
public final class PenalisedSolver {
  /** The relative ridge on the diagonal, which makes undetermined coefficients zero. */
  private static final double RIDGE = 1e-13;

  /** The step in the logarithm of the weight by which the determinant is differentiated. */
  private static final double STEP = 0.02;

  private static final int SIDE = 2 * Support.REACH + 1;

  private final Support support;
  private final SkylineMatrix cholesky;

  /** For each entry of the lower triangle, its place among the stencils and in the skyline. */
  private final int[] source;

  private final int[] target;
  private int entries;

  /** The solution whose factor {@link #cholesky} holds, to within a {@link #STEP} of its weight. */
  private Solution factorised;

  /** Prepares the pattern of the matrix, which all sums on this support share. */
  public PenalisedSolver(Support support) {
    this.support = support;
    int[] first = new int[support.coefficient.length];
    source = new int[first.length * (SIDE * SIDE + 1) / 2];
    target = new int[source.length];
    int[] ends = new int[first.length];
    for (int u = 0; u < first.length; u++) {
      first[u] = addRow(u);
      ends[u] = entries;
    }
    cholesky = new SkylineMatrix(first);
    for (int u = 0, k = 0; u < first.length; u++) {
      for (; k < ends[u]; k++) {
        target[k] = cholesky.place(u, target[k]);
      }
    }
  }

  /**
   * The spline that minimises the sum.
   *
   * @throws ArithmeticException if the sum is not finite
   */
  public Solution solve(NormalEquations data, NormalEquations penalty, double weight) {
    double determinant = factorise(data, penalty, weight);
    double[] unknowns = new double[data.vector.length];
    for (int u = 0; u < unknowns.length; u++) {
      unknowns[u] = data.vector[u] + weight * penalty.vector[u];
    }
    cholesky.solve(unknowns);
    factorised = new Solution(data, penalty, weight, determinant, unknowns);
    return factorised;
  }

  /** Lists the entries of a row, with their columns as targets, and returns its first column. */
  private int addRow(int u) {
    int first = u;
    int columns = support.knots.columns();
    int column = support.coefficient[u] % columns;
    int left = Math.max(-Support.REACH, -column);
    int right = Math.min(Support.REACH, columns - 1 - column);
    int[] unknown = support.unknown;
    for (int dy = -Support.REACH; dy <= Support.REACH; dy++) {
      int middle = support.coefficient[u] + dy * columns;
      for (int dx = left; dx <= right && middle >= 0 && middle < unknown.length; dx++) {
        int other = unknown[middle + dx];
        if (other >= 0 && other <= u) {
          first = Math.min(first, other);
          target[entries] = other;
          source[entries++] =
              dy < 0 ? NormalEquations.place(other, -dx, -dy) : NormalEquations.place(u, dx, dy);
        }
      }
    }
    return first;
  }

  /** Returns the logarithm of the determinant. */
  private double factorise(NormalEquations data, NormalEquations penalty, double weight) {
    factorised = null;
    cholesky.clear();
    double[] ofData = data.matrix;
    double[] ofPenalty = penalty.matrix;
    for (int k = 0; k < entries; k++) {
      int at = source[k];
      cholesky.set(target[k], ofData[at] + weight * ofPenalty[at]);
    }
    double sum = cholesky.factorise(RIDGE);
    if (!Double.isFinite(sum)) {
      throw new ArithmeticException("the data do not determine a spline");
    }
    return sum;
  }

  /** A fitted spline, with the statistics from which the penalty's weight is chosen. */
  public final class Solution {
    public final Spline spline;
    private final NormalEquations data;
    private final NormalEquations penalty;
    private final double weight;
    private final double determinant;
    final double[] unknowns;

    private Solution(
        NormalEquations data,
        NormalEquations penalty,
        double weight,
        double determinant,
        double[] unknowns) {
      this.data = data;
      this.penalty = penalty;
      this.weight = weight;
      this.determinant = determinant;
      this.unknowns = unknowns;
      spline = support.spline(unknowns, weight * penalty.value(unknowns));
    }

    /**
     * The posterior variance of a weighted sum of the spline's values, if the data's weights are
     * one over their variances. Points off the support are ignored.
     */
    public double variance(List<WeightedPoint> points) {
      if (factorised != this) {
        factorise(data, penalty, weight);
        factorised = this;
      }
      return cholesky.inverseForm(support.row(points));
    }

    /** The data's sum of squares. */
    public double misfit() {
      return data.value(unknowns);
    }

    /** The effective number of parameters. It costs as much as the solution did. */
    public double degreesOfFreedom() {
      // The derivative of log det(A + wS) by log w is the trace of (A + wS)^-1 wS.
      double stiffer = factorise(data, penalty, weight * Math.exp(STEP));
      factorised = this;
      return unknowns.length - (stiffer - determinant) / STEP;
    }

    /**
     * The factor that takes the penalty's weight towards the greatest marginal likelihood (the
     * update of Fellner and Schall).
     *
     * @param variance of a datum of weight one
     * @param penalised the {@link #degreesOfFreedom} less the parameters that the penalty leaves
     *     free
     */
    public double reweighting(double variance, double penalised) {
      // The lower bound keeps the weight from falling to zero once only free parameters are left.
      double energy = Math.max(spline.penalty(), Double.MIN_NORMAL);
      return variance * Math.max(0.1, penalised) / energy;
    }
  }
}
