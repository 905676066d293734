package org.piecewisefit.internal.fit.profile;

import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;

/** A small linear least-squares problem with sparse rows, solved by its normal equations. */
final class LeastSquares {
  /** What is added to the diagonal, so that a coefficient with no data comes out as zero. */
  private static final double RIDGE = 1e-10;

  private final int size;
  private final DMatrixRMaj matrix;
  private final DMatrixRMaj vector;
  private double constant;

  LeastSquares(int size) {
    this.size = size;
    matrix = new DMatrixRMaj(size, size);
    vector = new DMatrixRMaj(size, 1);
    for (int k = 0; k < size; k++) {
      matrix.set(k, k, RIDGE);
    }
  }

  /** Adds (weight * (row . unknowns - target))^2. */
  void add(double[] row, double target, double weight) {
    for (int i = 0; i < size; i++) {
      if (row[i] != 0) {
        double weighted = weight * weight * row[i];
        vector.data[i] += weighted * target;
        for (int j = 0; j < size; j++) {
          matrix.data[i * size + j] += weighted * row[j];
        }
      }
    }
    constant += weight * weight * target * target;
  }

  int size() {
    return size;
  }

  double[] solve() {
    DMatrixRMaj unknowns = new DMatrixRMaj(size, 1);
    CommonOps_DDRM.solve(matrix, vector, unknowns);
    return unknowns.data;
  }

  /** The sum at the solution. */
  double misfit(double[] solution) {
    return Math.max(0, constant - CommonOps_DDRM.dot(vector, DMatrixRMaj.wrap(size, 1, solution)));
  }
}
