package org.piecewisefit.internal.spline;

import java.util.Arrays;
import org.piecewisefit.internal.grid.Box;

/**
 * Sums the pixels of a box into the normal equations of a row of cells. The basis is separable, so
 * they are first summed down each column, in loops that the JIT vectorises, and then across.
 */
final class ColumnSums {
  /** The products of two of a cell's four basis functions; the functions themselves follow. */
  private static final int PRODUCTS = 10;

  private static final int TERMS = PRODUCTS + 4;

  private final double[][] across;
  private final double[][] down;
  private final double[] weighted;
  private final double[] weightedTargets;

  /** Prepares for the columns of a box. */
  ColumnSums(Knots knots, Box box) {
    across = new double[box.width][];
    Arrays.setAll(across, i -> terms(knots.x.basis(box.x0 + i + 0.5)));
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

  /** Over the columns of one cell: its 16 by 16 matrix, row by row, and then its vector. */
  double[] cell(int from, int to) {
    double[][] sums = new double[TERMS][TERMS];
    for (int p = 0; p < TERMS; p++) {
      for (int i = from; i < to; i++) {
        addScaled(sums[p], down[p][i], across[i]);
      }
    }
    double[] cell = new double[17 * 16];
    for (int a = 0; a < 16; a++) {
      for (int b = 0; b < 16; b++) {
        cell[16 * a + b] = sums[product(a / 4, b / 4)][product(a % 4, b % 4)];
      }
      cell[256 + a] = sums[PRODUCTS + a / 4][PRODUCTS + a % 4];
    }
    return cell;
  }

  /** Forgets the rows, for the next row of cells. */
  void clear() {
    Arrays.stream(down).forEach(sums -> Arrays.fill(sums, 0));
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

  private static int product(int a, int b) {
    return Math.max(a, b) * (Math.max(a, b) + 1) / 2 + Math.min(a, b);
  }

  private static void addScaled(double[] sums, double factor, double[] values) {
    for (int i = 0; i < sums.length; i++) {
      sums[i] += factor * values[i];
    }
  }
}
