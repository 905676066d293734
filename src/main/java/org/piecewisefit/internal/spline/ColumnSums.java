package org.piecewisefit.internal.spline;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.piecewisefit.internal.grid.Box;

/**
 * Sums the pixels of a box into the normal equations of a row of cells. The basis is separable, so
 * they are first summed down each column, in loops that the JIT vectorises, and then across.
 */
final class ColumnSums {
  /** The products of two of a cell's four basis functions; the functions themselves follow. */
  private static final int PRODUCTS = 10;

  private static final int TERMS = PRODUCTS + 4;

  /** For each entry of a cell's matrix and vector, its place among the sums. */
  private static final int[] PLACES = IntStream.range(0, 17 * 16).map(ColumnSums::place).toArray();

  private final double[] sums = new double[TERMS * TERMS];
  private final double[] cell = new double[PLACES.length];

  /** By term and column. */
  private final double[][] across;

  private final double[][] down;
  private final double[] weighted;
  private final double[] weightedTargets;

  /** Prepares for the columns of a box. */
  ColumnSums(Knots knots, Box box) {
    across = new double[TERMS][box.width];
    for (int i = 0; i < box.width; i++) {
      double[] terms = terms(knots.x.basis(box.x0 + i + 0.5));
      for (int p = 0; p < TERMS; p++) {
        across[p][i] = terms[p];
      }
    }
    down = new double[TERMS][box.width];
    weighted = new double[box.width];
    weightedTargets = new double[box.width];
  }

  /** Adds the row that begins at {@code first}, and returns its weighted sum of squares. */
  double add(double[] basis, float[] weights, float[] targets, int first) {
    double squares = 0;
    for (int i = 0; i < weighted.length; i++) {
      double target = weights[first + i] > 0 ? targets[first + i] : 0;
      weighted[i] = weights[first + i];
      weightedTargets[i] = weighted[i] * target;
      squares += weightedTargets[i] * target;
    }
    double[] terms = terms(basis);
    for (int p = 0; p < TERMS; p++) {
      addScaled(down[p], terms[p], p < PRODUCTS ? weighted : weightedTargets);
    }
    return squares;
  }

  /**
   * Over the columns of one cell: its 16 by 16 matrix, row by row, and then its vector. The array
   * is reused.
   */
  double[] cell(int from, int to) {
    for (int p = 0; p < TERMS; p++) {
      // A product of two functions pairs with the products across, and a function with the
      // functions.
      for (int q = p < PRODUCTS ? 0 : PRODUCTS; q < (p < PRODUCTS ? PRODUCTS : TERMS); q += 2) {
        sumTwo(down[p], q, from, to, TERMS * p + q);
      }
    }
    for (int k = 0; k < cell.length; k++) {
      cell[k] = sums[PLACES[k]];
    }
    return cell;
  }

  /** Sums some columns, weighted by one term across and by the next. */
  private void sumTwo(double[] columns, int term, int from, int to, int place) {
    double[] one = across[term];
    double[] next = across[term + 1];
    double ofOne = 0;
    double ofNext = 0;
    for (int i = from; i < to; i++) {
      ofOne += columns[i] * one[i];
      ofNext += columns[i] * next[i];
    }
    sums[place] = ofOne;
    sums[place + 1] = ofNext;
  }

  /** Forgets the rows, for the next row of cells. */
  void clear() {
    for (double[] columns : down) {
      Arrays.fill(columns, 0);
    }
  }

  private static double[] terms(double[] basis) {
    double[] terms = new double[TERMS];
    for (int a = 0; a < 4; a++) {
      for (int b = 0; b <= a; b++) {
        terms[product(a, b)] = basis[a] * basis[b];
      }
      terms[PRODUCTS + a] = basis[a];
    }
    return terms;
  }

  private static int place(int entry) {
    int a = entry / 16;
    int b = entry % 16;
    return a == 16
        ? TERMS * (PRODUCTS + b / 4) + PRODUCTS + b % 4
        : TERMS * product(a / 4, b / 4) + product(a % 4, b % 4);
  }

  private static int product(int a, int b) {
    return Math.max(a, b) * (Math.max(a, b) + 1) / 2 + Math.min(a, b);
  }

  static void addScaled(double[] sums, double factor, double[] values) {
    for (int i = 0; i < sums.length; i++) {
      sums[i] += factor * values[i];
    }
  }
}
