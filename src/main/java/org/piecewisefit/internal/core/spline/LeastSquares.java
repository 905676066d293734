package org.piecewisefit.internal.core.spline;

import java.util.Arrays;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;

/** A small linear least-squares problem with sparse rows, solved by its normal equations. */
public final class LeastSquares {
  /** What is added to the diagonal, so that a coefficient with no data comes out as zero. */
  private static final double RIDGE = 1e-10;

  private final int size;

  /** The normal matrix. Only its lower triangle is summed. */
  private final DMatrixRMaj matrix;

  private final DMatrixRMaj vector;
  private double constant;

  public LeastSquares(int size) {
    this.size = size;
    matrix = new DMatrixRMaj(size, size);
    vector = new DMatrixRMaj(size, 1);
    for (int k = 0; k < size; k++) {
      matrix.set(k, k, RIDGE);
    }
  }

  /** Adds (weight * (row . unknowns - target))^2. */
  public void add(double[] row, double target, double weight) {
    for (int i = 0; i < size; i++) {
      if (row[i] != 0) {
        double weighted = weight * weight * row[i];
        vector.data[i] += weighted * target;
        for (int j = 0; j <= i; j++) {
          matrix.data[i * size + j] += weighted * row[j];
        }
      }
    }
    constant += weight * weight * target * target;
  }

  public int size() {
    return size;
  }

  public double[] solve() {
    return solve(size);
  }

  /** The solution in which all but the first few unknowns are zero. */
  public double[] solve(int free) {
    DMatrixRMaj unknowns = new DMatrixRMaj(free, 1);
    CommonOps_DDRM.solve(leading(free), CommonOps_DDRM.extract(vector, 0, free, 0, 1), unknowns);
    return Arrays.copyOf(unknowns.data, size);
  }

  /** Adds (weight * (one unknown - target))^2. */
  public void addPrior(int unknown, double target, double weight) {
    matrix.add(unknown, unknown, weight * weight);
    vector.data[unknown] += weight * weight * target;
    constant += weight * weight * target * target;
  }

  /**
   * The inverse of the normal matrix: the covariance of the unknowns, if each weight is one over
   * its row's standard deviation.
   */
  public DMatrixRMaj covariance() {
    DMatrixRMaj inverse = new DMatrixRMaj(size, size);
    CommonOps_DDRM.invert(leading(size), inverse);
    return inverse;
  }

  /** The sum at the solution. */
  public double misfit(double[] solution) {
    return Math.max(0, constant - CommonOps_DDRM.dot(vector, DMatrixRMaj.wrap(size, 1, solution)));
  }

  /** The whole normal matrix of the first few unknowns. */
  private DMatrixRMaj leading(int count) {
    DMatrixRMaj part = CommonOps_DDRM.extract(matrix, 0, count, 0, count);
    CommonOps_DDRM.symmLowerToFull(part);
    return part;
  }
}
