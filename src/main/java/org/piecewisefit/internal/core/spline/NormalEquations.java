package org.piecewisefit.internal.core.spline;

import org.apache.commons.math3.util.CombinatoricsUtils;
import org.piecewisefit.internal.core.image.Box;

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
    CellMoments moments = new CellMoments(knots, box, weights, targets);
    int[] columns = knots.x.breaks(box.x0, box.x1());
    int[] rows = knots.y.breaks(box.y0, box.y1());
    for (int j = 1; j < rows.length; j++) {
      for (int i = 1; i < columns.length; i++) {
        Box part =
            new Box(
                columns[i - 1], rows[j - 1], columns[i] - columns[i - 1], rows[j] - rows[j - 1]);
        int cell = knots.cell(part.x0 + 0.5, part.y0 + 0.5);
        if (support.cells.get(cell) && moments.sum(part)) {
          addCell(cell, moments);
        }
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
      double factor = weights[k] * Math.pow(support.knots.spacing, -2.0 * k);
      double[] ofOrder = ELEMENTS[k];
      for (int i = 0; i < element.length && factor != 0; i++) {
        element[i] += factor * ofOrder[i];
      }
    }
    for (int cell = support.cells.nextSetBit(0);
        cell >= 0;
        cell = support.cells.nextSetBit(cell + 1)) {
      addElement(cell, element);
    }
  }

  /** The sum for the given unknowns. */
  double value(double[] unknowns) {
    int columns = support.knots.columns();
    // The coefficients on their grid, with room for the stencils of the first and the last.
    double[] grid = new double[support.unknown.length + Support.REACH * (columns + 2)];
    for (int u = 0; u < unknowns.length; u++) {
      grid[support.coefficient[u] + Support.REACH] = unknowns[u];
    }
    double[] a = matrix;
    double sum = constant;
    for (int u = 0; u < unknowns.length; u++) {
      double product = -2 * vector[u];
      for (int dy = 0, at = STENCIL * u, c = support.coefficient[u];
          dy <= Support.REACH;
          dy++, at += SIDE, c += columns) {
        double line =
            a[at] * grid[c]
                + a[at + 1] * grid[c + 1]
                + a[at + 2] * grid[c + 2]
                + a[at + 3] * grid[c + 3]
                + a[at + 4] * grid[c + 4]
                + a[at + 5] * grid[c + 5]
                + a[at + 6] * grid[c + 6];
        product += dy == 0 ? line : 2 * line;
      }
      sum += product * unknowns[u];
    }
    return Math.max(0, sum);
  }

  /**
   * Where {@link #matrix} holds the entry of an unknown and the coefficient so far right of it and
   * below.
   */
  static int place(int unknown, int dx, int dy) {
    return STENCIL * unknown + SIDE * dy + Support.REACH + dx;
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

  private void addCell(int cell, CellMoments moments) {
    addElement(cell, moments.matrix());
    double[] own = moments.vector();
    for (int a = 0; a < 16; a++) {
      vector[support.unknown(cell, a)] += own[a];
    }
    constant += moments.squares();
  }

  /** Adds the 16 by 16 matrix of one cell. */
  private void addElement(int cell, double[] element) {
    double[] m = matrix;
    for (int a = 0; a < 16; a++) {
      int at = stencilRow(support.unknown(cell, a), a);
      for (int b = 16 * a + (a & ~3), end = 16 * a + 16; b < end; b += 4, at += SIDE) {
        m[at] += element[b];
        m[at + 1] += element[b + 1];
        m[at + 2] += element[b + 2];
        m[at + 3] += element[b + 3];
      }
    }
  }

  private void addRow(int cell, double weight, double target) {
    double[] m = matrix;
    double[] values = row;
    for (int a = 0; a < 16; a++) {
      int unknown = support.unknown(cell, a);
      double factor = weight * values[a];
      vector[unknown] += factor * target;
      for (int b = a & ~3, at = stencilRow(unknown, a); b < 16; b += 4, at += SIDE) {
        m[at] += factor * values[b];
        m[at + 1] += factor * values[b + 1];
        m[at + 2] += factor * values[b + 2];
        m[at + 3] += factor * values[b + 3];
      }
    }
    constant += weight * target * target;
  }

  /**
   * Where the stencil of the unknown at one of a cell's 16 places holds the first coefficient of
   * that row of the cell.
   */
  private static int stencilRow(int unknown, int place) {
    return STENCIL * unknown + Support.REACH - (place & 3);
  }
}
