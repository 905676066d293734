package org.piecewisefit.internal.core.spline;

import java.util.Arrays;

/**
 * A symmetric matrix in skyline storage, with its Cholesky factorisation in place. Each row is
 * stored from its first entry that is not zero to the diagonal, and the factor L has the same
 * shape.
 *
 * <p>The entries are held in blocks of two by two, which halves the number of loads for each
 * product. A matrix of odd size gets a last row of the identity.
 *
 * <p>EJML has no banded Cholesky. Its sparse one looks up an index for each product, which on these
 * narrow systems takes longer than the arithmetic.
 */
final class SkylineMatrix {
  /** For each pair of rows, its columns in turn, each with two entries. */
  private final double[] values;

  /**
   * For each pair of rows, its first column, which is even, and where its column 0 would lie among
   * the values.
   */
  private final int[] first;

  private final int[] origin;

  private final int size;

  /** One over each entry of L's diagonal. */
  private final double[] inverse;

  /** A matrix of zeros, with the given first column for each row. */
  SkylineMatrix(int[] firstOfRow) {
    size = firstOfRow.length;
    first = new int[(size + 1) / 2];
    origin = new int[first.length];
    inverse = new double[2 * first.length];
    long stored = 0;
    for (int pair = 0; pair < first.length; pair++) {
      first[pair] =
          Math.min(firstOfRow[2 * pair], firstOfRow[Math.min(size - 1, 2 * pair + 1)]) & ~1;
      origin[pair] = (int) stored - 2 * first[pair];
      stored += 2L * (2 * pair + 2 - first[pair]);
    }
    // A size past the limit of an array then ends in an OutOfMemoryError, which is reported.
    values = new double[(int) Math.min(stored, Integer.MAX_VALUE)];
  }

  /** The index of an entry among the stored values. */
  int place(int row, int column) {
    return origin[row >> 1] + 2 * column + (row & 1);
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
    if (size % 2 == 1) {
      values[place(size, size)] = 1;
    }
    double sum = 0;
    for (int row = 0; row < size; row += 2) {
      int at = place(row, row);
      values[at] *= 1 + ridge;
      values[at + 3] *= 1 + ridge;
      eliminate(row >> 1);
      double pivot = values[at];
      inverse[row] = 1 / Math.sqrt(pivot);
      values[at + 1] *= inverse[row];
      double next = values[at + 3] - values[at + 1] * values[at + 1];
      inverse[row + 1] = 1 / Math.sqrt(next);
      sum += Math.log(pivot * next);
    }
    return sum;
  }

  /** Replaces b by the x for which L L' x = b. */
  void solve(double[] b) {
    double[] x = Arrays.copyOf(b, inverse.length);
    substitute(x, 0);
    double[] l = values;
    for (int row = x.length - 2; row >= 0; row -= 2) {
      double lower = x[row + 1] * inverse[row + 1];
      double upper = (x[row] - lower * l[place(row + 1, row)]) * inverse[row];
      x[row] = upper;
      x[row + 1] = lower;
      for (int k = first[row >> 1], at = place(row, k); k < row; k++, at += 2) {
        x[k] -= upper * l[at] + lower * l[at + 1];
      }
    }
    System.arraycopy(x, 0, b, 0, size);
  }

  /** The form b' (L L')^-1 b. */
  double inverseForm(double[] b) {
    int from = 0;
    while (from < size && b[from] == 0) {
      from++;
    }
    return substitute(Arrays.copyOf(b, inverse.length), from & ~1);
  }

  /**
   * Computes the blocks of L in one pair of rows, and subtracts their products from the block on
   * the diagonal.
   */
  private void eliminate(int pair) {
    double[] l = values;
    int own = origin[pair];
    int begin = first[pair];
    for (int column = begin; column <= 2 * pair; column += 2) {
      int other = origin[column >> 1];
      int at = own + 2 * column;
      double upperLeft = l[at];
      double lowerLeft = l[at + 1];
      double upperRight = l[at + 2];
      double lowerRight = l[at + 3];
      int start = 2 * Math.max(begin, first[column >> 1]);
      for (int a = own + start, b = other + start; a < at; a += 4, b += 4) {
        upperLeft -= l[a] * l[b] + l[a + 2] * l[b + 2];
        lowerLeft -= l[a + 1] * l[b] + l[a + 3] * l[b + 2];
        upperRight -= l[a] * l[b + 1] + l[a + 2] * l[b + 3];
        lowerRight -= l[a + 1] * l[b + 1] + l[a + 3] * l[b + 3];
      }
      if (column < 2 * pair) {
        double between = l[other + 2 * column + 1];
        upperLeft *= inverse[column];
        lowerLeft *= inverse[column];
        upperRight = (upperRight - upperLeft * between) * inverse[column + 1];
        lowerRight = (lowerRight - lowerLeft * between) * inverse[column + 1];
      }
      l[at] = upperLeft;
      l[at + 1] = lowerLeft;
      l[at + 2] = upperRight;
      l[at + 3] = lowerRight;
    }
  }

  /**
   * Solves L x = b in place, and returns the sum of the squares of x. The entries of b before a
   * given even one are zero.
   */
  private double substitute(double[] b, int from) {
    double[] l = values;
    double squares = 0;
    for (int row = from; row < b.length; row += 2) {
      double upper = b[row];
      double lower = b[row + 1];
      int k = Math.max(from, first[row >> 1]);
      int at = place(row, k);
      for (; k < row; k += 2, at += 4) {
        upper -= l[at] * b[k] + l[at + 2] * b[k + 1];
        lower -= l[at + 1] * b[k] + l[at + 3] * b[k + 1];
      }
      upper *= inverse[row];
      lower = (lower - upper * l[at + 1]) * inverse[row + 1];
      b[row] = upper;
      b[row + 1] = lower;
      squares += upper * upper + lower * lower;
    }
    return squares;
  }
}
