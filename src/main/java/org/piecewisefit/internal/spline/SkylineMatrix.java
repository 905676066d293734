package org.piecewisefit.internal.spline;

import java.util.Arrays;

/**
 * A symmetric matrix in skyline storage, with its Cholesky factorisation in place. Each row is
 * stored from its first entry that is not zero to the diagonal, and the factor L has the same
 * shape.
 *
 * <p>EJML has no banded Cholesky. Its sparse one looks up an index for each product, which on these
 * narrow systems takes longer than the arithmetic.
 */
final class SkylineMatrix {
  private final double[] values;

  /** For each row, its first column, and where its column 0 would lie among the values. */
  private final int[] first;

  private final int[] origin;

  /** One over each entry of L's diagonal. */
  private final double[] inverse;

  /** A matrix of zeros, with the given first column for each row. */
  SkylineMatrix(int[] first) {
    this.first = first;
    origin = new int[first.length];
    inverse = new double[first.length];
    long size = 0;
    for (int row = 0; row < first.length; row++) {
      origin[row] = (int) size - first[row];
      size += row - first[row] + 1;
    }
    // A size past the limit of an array then ends in an OutOfMemoryError, which is reported.
    values = new double[(int) Math.min(size, Integer.MAX_VALUE)];
  }

  /** The index of an entry among the stored values. */
  int place(int row, int column) {
    return origin[row] + column;
  }

  void clear() {
    Arrays.fill(values, 0);
  }

  void set(int place, double value) {
    values[place] = value;
  }

  /**
   * Replaces the matrix by its Cholesky factor, after multiplying the diagonal by 1 + ridge.
   * Returns the logarithm of the determinant, which is finite only if the matrix is positive
   * definite.
   */
  double factorise(double ridge) {
    double sum = 0;
    for (int row = 0; row < first.length; row++) {
      double diagonal = values[place(row, row)] * (1 + ridge);
      double pivot = diagonal - substitute(values, origin[row], first[row], row);
      inverse[row] = 1 / Math.sqrt(pivot);
      sum += Math.log(pivot);
    }
    return sum;
  }

  /** Replaces b by the x for which L L' x = b. */
  void solve(double[] b) {
    substitute(b, 0, 0, b.length);
    for (int row = b.length - 1; row >= 0; row--) {
      double x = b[row] * inverse[row];
      b[row] = x;
      for (int k = first[row], at = origin[row]; k < row; k++) {
        b[k] -= x * values[at + k];
      }
    }
  }

  /** The form b' (L L')^-1 b. It overwrites b. */
  double inverseForm(double[] b) {
    int from = 0;
    while (from < b.length && b[from] == 0) {
      from++;
    }
    return substitute(b, 0, from, b.length);
  }

  /**
   * Solves some rows of L x = b in place, and returns the sum of the squares of x. Entry k of b
   * lies at {@code offset + k}, and those before the first row count as zero.
   */
  private double substitute(double[] b, int offset, int from, int to) {
    double squares = 0;
    for (int row = from; row < to; row++) {
      int start = Math.max(from, first[row]);
      double x =
          (b[offset + row] - dot(b, offset + start, place(row, start), row - start)) * inverse[row];
      b[offset + row] = x;
      squares += x * x;
    }
    return squares;
  }

  /** A dot product in four partial sums, so that the processor can overlap the additions. */
  private double dot(double[] b, int inB, int inL, int count) {
    double s0 = 0;
    double s1 = 0;
    double s2 = 0;
    double s3 = 0;
    int k = 0;
    for (; k < count - 3; k += 4) {
      s0 += b[inB + k] * values[inL + k];
      s1 += b[inB + k + 1] * values[inL + k + 1];
      s2 += b[inB + k + 2] * values[inL + k + 2];
      s3 += b[inB + k + 3] * values[inL + k + 3];
    }
    for (; k < count; k++) {
      s0 += b[inB + k] * values[inL + k];
    }
    return (s0 + s1) + (s2 + s3);
  }
}
