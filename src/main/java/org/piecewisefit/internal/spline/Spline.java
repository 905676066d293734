package org.piecewisefit.internal.spline;

import org.piecewisefit.internal.grid.Box;

/** A bicubic B-spline on uniform knots. It has a meaning only on the cells that were fitted. */
public final class Spline implements Field {
  private final Knots knots;
  private final double[] coefficients;

  Spline(Knots knots, double[] coefficients) {
    this.knots = knots;
    this.coefficients = coefficients;
  }

  @Override
  public double value(double x, double y) {
    return combine(knots.cell(x, y), knots.x.basis(x), knots.y.basis(y));
  }

  @Override
  public double slope(double x, double y, double nx, double ny) {
    int cell = knots.cell(x, y);
    return nx * combine(cell, knots.x.slopes(x), knots.y.basis(y))
        + ny * combine(cell, knots.x.basis(x), knots.y.slopes(y));
  }

  @Override
  public float[] render(Box box, int factor) {
    int[] cells = new int[box.width];
    double[] bases = new double[4 * box.width];
    for (int i = 0; i < box.width; i++) {
      double x = (box.x0 + i + 0.5) / factor;
      cells[i] = knots.x.cell(x);
      System.arraycopy(knots.x.basis(x), 0, bases, 4 * i, 4);
    }
    float[] values = new float[box.size()];
    int columns = knots.columns();
    double[] row = new double[columns];
    for (int j = 0; j < box.height && box.width > 0; j++) {
      double y = (box.y0 + j + 0.5) / factor;
      double[] basis = knots.y.basis(y);
      int first = knots.y.cell(y) * columns;
      for (int c = cells[0]; c < cells[box.width - 1] + 4; c++) {
        row[c] = dot(basis, 0, coefficients, first + c, columns);
      }
      for (int i = 0; i < box.width; i++) {
        values[j * box.width + i] = (float) dot(bases, 4 * i, row, cells[i], 1);
      }
    }
    return values;
  }

  private double combine(int cell, double[] alongX, double[] alongY) {
    double sum = 0;
    for (int j = 0; j < 4; j++) {
      sum += alongY[j] * dot(alongX, 0, coefficients, cell + j * knots.columns(), 1);
    }
    return sum;
  }

  private static double dot(double[] basis, int from, double[] values, int first, int stride) {
    return basis[from] * values[first]
        + basis[from + 1] * values[first + stride]
        + basis[from + 2] * values[first + 2 * stride]
        + basis[from + 3] * values[first + 3 * stride];
  }
}
