package org.piecewisefit.internal.spline;

import java.util.Arrays;
import org.apache.commons.math3.util.CombinatoricsUtils;
import org.piecewisefit.internal.grid.Box;

/**
 * The normal equations of a linear least-squares problem in a spline's coefficients c. The sum of
 * squares is {@code c'Ac - 2b'c + constant}. Every point that is added must lie on the support.
 */
public final class NormalEquations {
  /**
   * A row of A is held as a stencil: the coefficients that can share a cell with its own. Those
   * above it on the grid are left out, since A is symmetric.
   */
  private static final int SIDE = 2 * Support.REACH + 1;

  private static final int STENCIL = SIDE * (Support.REACH + 1);

  /** By order from 1: the roughness of a cell of side one, between each two of its coefficients. */
  private static final double[][] ELEMENTS = {element(1), element(2), element(3)};

  final Support support;
  final double[] matrix;
  final double[] vector;
  private double constant;

  /** What each coefficient of a cell adds to the value that is being squared. */
  private final double[] row = new double[16];

  /** Starts with no terms. */
  public NormalEquations(Support support) {
    this.support = support;
    matrix = new double[STENCIL * support.coefficient.length];
    vector = new double[support.coefficient.length];
  }

  /** Adds weight * (spline(x, y) - target)^2. */
  public void addValue(double x, double y, double weight, double target) {
    double[] alongX = support.knots.x.basis(x);
    double[] alongY = support.knots.y.basis(y);
    for (int k = 0; k < 16; k++) {
      row[k] = alongX[k & 3] * alongY[k >> 2];
    }
    addRow(support.knots.cell(x, y), weight, target);
  }

  /** Adds weight * (the derivative at (x, y) in the direction (nx, ny) - target)^2. */
  public void addSlope(double x, double y, double nx, double ny, double weight, double target) {
    Knots knots = support.knots;
    double[] alongX = knots.x.basis(x);
    double[] alongY = knots.y.basis(y);
    double[] slopesX = knots.x.slopes(x);
    double[] slopesY = knots.y.slopes(y);
    for (int k = 0; k < 16; k++) {
      row[k] = nx * slopesX[k & 3] * alongY[k >> 2] + ny * alongX[k & 3] * slopesY[k >> 2];
    }
    addRow(knots.cell(x, y), weight, target);
  }

  /** As {@link #addValue} at the centre of each pixel, but faster. No weight may be negative. */
  public void addPixels(Box box, float[] weights, float[] targets) {
    Knots knots = support.knots;
    ColumnSums sums = new ColumnSums(knots, box);
    for (int y = box.y0; y < box.y1(); y++) {
      constant += sums.add(knots.y.basis(y + 0.5), weights, targets, box.index(box.x0, y));
      if (y + 1 == box.y1() || knots.y.cell(y + 1.5) != knots.y.cell(y + 0.5)) {
        addCells(sums, box, y);
        sums.clear();
      }
    }
  }

  /**
   * Adds integrals over the support of squared derivatives, in the combination that is the same in
   * every direction. Polynomials cost nothing in the orders above their degree.
   *
   * @param weights those of the orders from 1 on, up to 3
   */
  public void addRoughness(double... weights) {
    double[] element = new double[256];
    for (int k = 0; k < weights.length; k++) {
      ColumnSums.addScaled(
          element, weights[k] * Math.pow(support.knots.spacing, -2.0 * k), ELEMENTS[k]);
    }
    for (int cell = support.cells.nextSetBit(0);
        cell >= 0;
        cell = support.cells.nextSetBit(cell + 1)) {
      addElement(cell, element);
    }
  }

  /** The sum for the given unknowns. */
  double value(double[] unknowns) {
    int[] offsets = new int[STENCIL];
    Arrays.setAll(offsets, k -> offset(k, support.knots.columns()));
    double sum = constant;
    for (int u = 0; u < unknowns.length; u++) {
      double product = -2 * vector[u];
      for (int k = 0; k < STENCIL; k++) {
        double entry = matrix[STENCIL * u + k];
        if (entry != 0) {
          product +=
              (k < SIDE ? 1 : 2)
                  * entry
                  * unknowns[support.unknown[support.coefficient[u] + offsets[k]]];
        }
      }
      sum += product * unknowns[u];
    }
    return Math.max(0, sum);
  }

  /** Where {@link #matrix} holds the entry of two unknowns, the second so far from the first. */
  static int place(int one, int other, int dx, int dy) {
    return dy < 0 ? place(other, one, -dx, -dy) : STENCIL * one + SIDE * dy + Support.REACH + dx;
  }

  /** From a coefficient to the one at place k of its stencil. */
  private static int offset(int k, int columns) {
    return k / SIDE * columns + k % SIDE - Support.REACH;
  }

  private static double[] element(int order) {
    double[] element = new double[256];
    for (int inX = 0; inX <= order; inX++) {
      double factor = CombinatoricsUtils.binomialCoefficientDouble(order, inX);
      for (int k = 0; k < 256; k++) {
        int a = k / 16;
        int b = k % 16;
        element[k] +=
            factor
                * CubicBasis.product(inX, a % 4, b % 4)
                * CubicBasis.product(order - inX, a / 4, b / 4);
      }
    }
    return element;
  }

  /** Adds the sums of the row of cells in which a row of pixels lies. */
  private void addCells(ColumnSums sums, Box box, int y) {
    for (int from = 0, to = 0; from < box.width; from = to) {
      int cell = support.knots.cell(box.x0 + from + 0.5, y + 0.5);
      while (to < box.width && support.knots.cell(box.x0 + to + 0.5, y + 0.5) == cell) {
        to++;
      }
      if (support.cells.get(cell)) {
        double[] element = sums.cell(from, to);
        addElement(cell, element);
        for (int a = 0; a < 16; a++) {
          vector[unknown(cell, a)] += element[256 + a];
        }
      }
    }
  }

  /** Adds the 16 by 16 matrix of one cell. */
  private void addElement(int cell, double[] element) {
    for (int a = 0; a < 16; a++) {
      addToStencil(unknown(cell, a), a, 1, element, 16 * a);
    }
  }

  private void addRow(int cell, double weight, double target) {
    for (int a = 0; a < 16; a++) {
      int unknown = unknown(cell, a);
      vector[unknown] += weight * row[a] * target;
      addToStencil(unknown, a, weight * row[a], row, 0);
    }
    constant += weight * target * target;
  }

  private void addToStencil(int unknown, int place, double factor, double[] values, int from) {
    for (int j = place >> 2; j < 4; j++) {
      addFour(corner(unknown, place) + SIDE * j, factor, values, from + 4 * j);
    }
  }

  private void addFour(int at, double factor, double[] values, int from) {
    matrix[at] += factor * values[from];
    matrix[at + 1] += factor * values[from + 1];
    matrix[at + 2] += factor * values[from + 2];
    matrix[at + 3] += factor * values[from + 3];
  }

  /** The unknown at one of the 16 places of a cell. */
  private int unknown(int cell, int place) {
    return support.unknown[cell + (place >> 2) * support.knots.columns() + (place & 3)];
  }

  /** Where the stencil of the unknown at that place would hold the cell's first coefficient. */
  private static int corner(int unknown, int place) {
    return STENCIL * unknown + Support.REACH - SIDE * (place >> 2) - (place & 3);
  }
}
