package org.piecewisefit.internal.core.spline;

import java.util.Arrays;
import org.apache.commons.math3.util.CombinatoricsUtils;
import org.piecewisefit.internal.core.volume.Cuboid;

/**
 * The normal equations of a linear least-squares problem in the coefficients c of a tricubic
 * spline. The sum of squares is {@code c'Ac - 2b'c + constant}. A is banded, and its lower half is
 * stored.
 */
public final class LatticeEquations {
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
   * Adds weight times the integral of the squared derivatives of an order, 1 to 3, in the
   * combination that is the same in every direction. Polynomials of lower degree cost nothing.
   */
  public void addRoughness(int order, double weight) {
    for (int inX = 0; inX <= order; inX++) {
      for (int inY = 0; inX + inY <= order; inY++) {
        double ways =
            CombinatoricsUtils.binomialCoefficientDouble(order, inX)
                * CombinatoricsUtils.binomialCoefficientDouble(order - inX, inY);
        addProduct(
            weight * ways,
            lattice.gram(0, inX),
            lattice.gram(1, inY),
            lattice.gram(2, order - inX - inY));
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

  private void addProduct(double weight, double[][] alongX, double[][] alongY, double[][] alongZ) {
    Cuboid box = lattice.coefficients;
    box.forEach(
        (x, y, z, u) -> {
          for (int k = Math.max(0, z - 3); k <= z; k++) {
            for (int j = Math.max(0, y - 3);
                j <= (k < z ? Math.min(box.end(1) - 1, y + 3) : y);
                j++) {
              double factor = weight * alongZ[z][k] * alongY[y][j];
              int first = place(u, box.index(0, j, k));
              for (int i = Math.max(0, x - 3);
                  i <= (k < z || j < y ? Math.min(box.end(0) - 1, x + 3) : x);
                  i++) {
                matrix[first + i] += factor * alongX[x][i];
              }
            }
          }
        });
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
