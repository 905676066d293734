package org.piecewisefit.internal.spline;

import java.util.Arrays;
import java.util.List;
import org.ejml.data.DMatrixSparseCSC;
import org.ejml.sparse.csc.decomposition.chol.CholeskyUpLooking_DSCC;
import org.ejml.sparse.csc.misc.TriangularSolver_DSCC;

/** Minimises data + weight * penalty on one support, by sparse Cholesky. Not thread-safe. */
public final class PenalisedSolver {
  /** The share added to the diagonal, so that what nothing determines comes out as zero. */
  private static final double RIDGE = 1e-13;

  /** The step in the logarithm of the weight by which the determinant is differentiated. */
  private static final double STEP = 0.02;

  private final Support support;
  private final DMatrixSparseCSC upper;

  /**
   * For each entry of the upper triangle, its place among the stencils. The diagonal's come last.
   */
  private final int[] source;

  private final CholeskyUpLooking_DSCC cholesky = new CholeskyUpLooking_DSCC();

  /** The solution whose factor {@link #cholesky} holds, to within a {@link #STEP} of its weight. */
  private Solution factorised;

  /** Prepares the pattern of the matrix, which all sums on this support share. */
  public PenalisedSolver(Support support) {
    this.support = support;
    int count = support.coefficient.length;

    int side = 2 * Support.REACH + 1;
    upper = new DMatrixSparseCSC(count, count, count * (side * side + 1) / 2);
    source = new int[upper.nz_values.length];
    for (int u = 0; u < count; u++) {
      for (int k = 0; k < side * side; k++) {
        int dx = k % side - Support.REACH;
        int dy = k / side - Support.REACH;
        int other = support.beside(u, dx, dy);
        if (other >= 0 && other < u) {
          append(other, Quadratic.place(u, other, dx, dy));
        }
      }
      append(u, Quadratic.place(u, u, 0, 0));
      upper.col_idx[u + 1] = upper.nz_length;
    }
    cholesky.setStructureLocked(true);
  }

  /**
   * The spline that minimises the sum.
   *
   * @throws ArithmeticException if the sum is not finite
   */
  public Solution solve(Quadratic data, Quadratic penalty, double weight) {
    double determinant = factorise(data, penalty, weight);
    double[] unknowns = new double[data.vector.length];
    Arrays.setAll(unknowns, u -> data.vector[u] + weight * penalty.vector[u]);
    TriangularSolver_DSCC.solveL(cholesky.getL(), unknowns);
    TriangularSolver_DSCC.solveTranL(cholesky.getL(), unknowns);
    factorised = new Solution(data, penalty, weight, determinant, unknowns);
    return factorised;
  }

  private void append(int row, int place) {
    upper.nz_rows[upper.nz_length] = row;
    source[upper.nz_length++] = place;
  }

  /** Returns the logarithm of the determinant. */
  private double factorise(Quadratic data, Quadratic penalty, double weight) {
    factorised = null;
    for (int k = 0; k < upper.nz_length; k++) {
      upper.nz_values[k] = data.matrix[source[k]] + weight * penalty.matrix[source[k]];
    }
    for (int u = 1; u <= upper.numCols; u++) {
      upper.nz_values[upper.col_idx[u] - 1] *= 1 + RIDGE;
    }
    double sum = cholesky.decompose(upper) ? 0 : Double.NaN;
    DMatrixSparseCSC lower = cholesky.getL();
    for (int u = 0; u < upper.numCols; u++) {
      sum += 2 * Math.log(lower.nz_values[lower.col_idx[u]]);
    }
    if (!Double.isFinite(sum)) {
      throw new ArithmeticException("the data do not determine a spline");
    }
    return sum;
  }

  /** A fitted spline, and what the choice of the penalty's weight needs to know of it. */
  public final class Solution {
    public final Spline spline;
    private final Quadratic data;
    private final Quadratic penalty;
    private final double weight;
    private final double determinant;
    private final double[] unknowns;

    private Solution(
        Quadratic data, Quadratic penalty, double weight, double determinant, double[] unknowns) {
      this.data = data;
      this.penalty = penalty;
      this.weight = weight;
      this.determinant = determinant;
      this.unknowns = unknowns;
      spline = support.spline(unknowns);
    }

    /**
     * The posterior variance of a weighted sum of the spline's values, if the data's weights are
     * one over their variances. Probes off the support count for nothing.
     */
    public double variance(List<Probe> probes) {
      if (factorised != this) {
        factorise(data, penalty, weight);
        factorised = this;
      }
      double[] row = support.row(probes);
      TriangularSolver_DSCC.solveL(cholesky.getL(), row);
      double sum = 0;
      for (double entry : row) {
        sum += entry * entry;
      }
      return sum;
    }

    /** The data's sum of squares. */
    public double misfit() {
      return data.value(unknowns);
    }

    /** The effective number of parameters. It costs as much as the solution did. */
    public double freedom() {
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
     * @param penalised the {@link #freedom} less the parameters that the penalty leaves free
     */
    public double reweighting(double variance, double penalised) {
      // Once only the free parameters are left, a tenth of one keeps the weight from collapsing.
      double energy = Math.max(weight * penalty.value(unknowns), Double.MIN_NORMAL);
      return variance * Math.max(0.1, penalised) / energy;
    }
  }
}
