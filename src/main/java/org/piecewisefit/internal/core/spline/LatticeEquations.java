package org.piecewisefit.internal.core.spline;

import java.util.Arrays;
import org.piecewisefit.internal.core.volume.Cuboid;

/**
 * The normal equations of a linear least-squares problem in the coefficients c of a tricubic
 * spline. The sum of squares is {@code c'Ac - 2b'c + constant}. A is banded, and its lower half is
 * stored.
 */
public final class LatticeEquations {
  private static final double[] FACTORIALS = {1, 1, 2, 6};

  final Lattice lattice;

  /** The furthest that an entry lies left of the diagonal. */
  final int band;

  final double[] matrix;
  final double[] vector;
  private final int[] offsets = new int[64];
  private final double[] row = new double[64];
  private double constant;

  /** Starts with no terms. */
  public LatticeEquations(Lattice lattice) {
    this.lattice = lattice;
    Arrays.setAll(offsets, lattice::offset);
    band = offsets[63];
    vector = new double[lattice.coefficients.size()];
    matrix = new double[vector.length * (band + 1)];
  }

  /** Adds weight * (the spline at a point - target)^2. */
  public void addValue(double[] point, double weight, double target) {
    addRow(lattice.row(point, -1, row), weight, target);
  }

  /** Adds weight * (the derivative at a point in a direction - target)^2. */
  public void addSlope(double[] point, double[] direction, double weight, double target) {
    double[] along = new double[64];
    Arrays.fill(row, 0);
    int first = 0;
    for (int axis = 0; axis < 3; axis++) {
      first = lattice.row(point, axis, along);
      for (int k = 0; k < 64; k++) {
        row[k] += direction[axis] * along[k];
      }
    }
    addRow(first, weight, target);
  }

  /**
   * Adds integrals of squared derivatives, in the combination that is the same in every direction.
   * Polynomials cost nothing in the orders above their degree.
   *
   * @param weights those of the orders from 1 on, up to 3
   */
  public void addRoughness(double... weights) {
    Cuboid box = lattice.coefficients;
    double[][][][] grams = new double[3][4][][];
    for (int k = 0; k < 12; k++) {
      grams[k / 4][k % 4] = lattice.gram(k / 4, k % 4);
    }
    for (int z = 0; z < box.length(2); z++) {
      for (int y = 0; y < box.length(1); y++) {
        for (int k = Math.max(0, z - 3); k <= z; k++) {
          int last = k < z ? Math.min(box.length(1) - 1, y + 3) : y;
          for (int j = Math.max(0, y - 3); j <= last; j++) {
            double[] factors = factors(weights, column(grams[1], y, j), column(grams[2], z, k));
            addLines(box.index(0, y, z), box.index(0, j, k), factors, grams[0]);
          }
        }
      }
    }
  }

  /** The sum for the given coefficients. */
  double value(double[] unknowns) {
    double sum = constant;
    for (int u = 0; u < unknowns.length; u++) {
      double product = matrix[place(u, u)] * unknowns[u] / 2 - vector[u];
      for (int v = Math.max(0, u - band); v < u; v++) {
        product += matrix[place(u, v)] * unknowns[v];
      }
      sum += 2 * product * unknowns[u];
    }
    return Math.max(0, sum);
  }

  /** The index of the entry in a row, and in a column at or before the diagonal. */
  int place(int rowIndex, int column) {
    return (rowIndex + 1) * band + column;
  }

  /** By order, one entry of the Gram matrices of an axis. */
  private static double[] column(double[][][] grams, int one, int other) {
    return new double[] {
      grams[0][one][other], grams[1][one][other], grams[2][one][other], grams[3][one][other]
    };
  }

  /** By the order of the derivative along x, the factor on its Gram matrix. */
  private static double[] factors(double[] weights, double[] alongY, double[] alongZ) {
    double[] factors = new double[4];
    for (int order = 1; order <= weights.length; order++) {
      for (int inX = 0; inX <= order; inX++) {
        for (int inY = 0, inZ = order - inX; inZ >= 0; inY++, inZ--) {
          double ways = FACTORIALS[order] / (FACTORIALS[inX] * FACTORIALS[inY] * FACTORIALS[inZ]);
          factors[inX] += weights[order - 1] * ways * alongY[inY] * alongZ[inZ];
        }
      }
    }
    return factors;
  }

  /** Adds the roughness between two lines of coefficients along x, which begin at two indices. */
  private void addLines(int own, int other, double[] factors, double[][][] alongX) {
    int width = lattice.coefficients.length(0);
    for (int x = 0; x < width; x++) {
      int first = place(own + x, other);
      for (int i = Math.max(0, x - 3); i <= (other < own ? Math.min(width - 1, x + 3) : x); i++) {
        matrix[first + i] +=
            factors[0] * alongX[0][x][i]
                + factors[1] * alongX[1][x][i]
                + factors[2] * alongX[2][x][i]
                + factors[3] * alongX[3][x][i];
      }
    }
  }

  private void addRow(int first, double weight, double target) {
    for (int a = 0; a < 64; a++) {
      double factor = weight * row[a];
      int start = place(first + offsets[a], first);
      vector[first + offsets[a]] += factor * target;
      int b = 0;
      for (; b + 3 <= a; b += 4) {
        int at = start + offsets[b];
        matrix[at] += factor * row[b];
        matrix[at + 1] += factor * row[b + 1];
        matrix[at + 2] += factor * row[b + 2];
        matrix[at + 3] += factor * row[b + 3];
      }
      for (; b <= a; b++) {
        matrix[start + offsets[b]] += factor * row[b];
      }
    }
    constant += weight * target * target;
  }
}
