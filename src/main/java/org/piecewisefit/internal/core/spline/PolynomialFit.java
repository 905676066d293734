package org.piecewisefit.internal.core.spline;

import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;

/**
 * The least-squares fit of a polynomial in two variables, by normal equations. The variables should
 * be scaled to about one.
 */
public final class PolynomialFit {
  /**
   * The relative ridge on the diagonal, which gives a bounded solution even with too few points.
   */
  private static final double RIDGE = 1e-11;

  private final int size;
  private final DMatrixRMaj matrix;
  private final DMatrixRMaj vector;

  /** A fit of the given total degree, with no points yet. */
  public PolynomialFit(int degree) {
    size = size(degree);
    matrix = new DMatrixRMaj(size, size);
    vector = new DMatrixRMaj(size, 1);
  }

  /** The number of terms up to a degree. */
  public static int size(int degree) {
    return (degree + 1) * (degree + 2) / 2;
  }

  /** The monomials at a point, from the lowest degree up. The first is one. */
  public static double[] terms(double x, double y, int degree) {
    double[] terms = new double[size(degree)];
    terms[0] = 1;
    for (int d = 1; d <= degree; d++) {
      for (int k = 0; k < d; k++) {
        terms[size(d - 1) + k] = x * terms[size(d - 1) - d + k];
      }
      terms[size(d) - 1] = y * terms[size(d - 1) - 1];
    }
    return terms;
  }

  /** A polynomial's value, from {@link #terms} of its degree or a higher one. */
  public static double value(double[] coefficients, double[] terms) {
    double sum = 0;
    for (int k = 0; k < coefficients.length; k++) {
      sum += coefficients[k] * terms[k];
    }
    return sum;
  }

  /** Adds a point, by its {@link #terms}. */
  public void add(double[] terms, double weight, double target) {
    for (int i = 0; i < size; i++) {
      double weighted = weight * terms[i];
      vector.data[i] += weighted * target;
      for (int j = 0; j <= i; j++) {
        matrix.data[i * size + j] += weighted * terms[j];
      }
    }
  }

  /** The coefficients. */
  public double[] solve() {
    DMatrixRMaj full = new DMatrixRMaj(size, size);
    for (int i = 0; i < size; i++) {
      for (int j = 0; j < i; j++) {
        full.set(i, j, matrix.get(i, j));
        full.set(j, i, matrix.get(i, j));
      }
      full.set(i, i, matrix.get(i, i) * (1 + RIDGE) + RIDGE);
    }
    DMatrixRMaj coefficients = new DMatrixRMaj(size, 1);
    CommonOps_DDRM.solve(full, vector, coefficients);
    return coefficients.data;
  }
}
