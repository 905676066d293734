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
    int first = knots.cell(x, y);
    int columns = knots.columns();
    double u = knots.x.offset(x);
    return Basis.blend(
        knots.y.offset(y),
        row(first, u),
        row(first + columns, u),
        row(first + 2 * columns, u),
        row(first + 3 * columns, u));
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

  private double row(int first, double u) {
    double[] c = coefficients;
    return Basis.blend(u, c[first], c[first + 1], c[first + 2], c[first + 3]);
  }

  private static double dot(double[] basis, int from, double[] values, int first, int stride) {
    return basis[from] * values[first]
        + basis[from + 1] * values[first + stride]
        + basis[from + 2] * values[first + 2 * stride]
        + basis[from + 3] * values[first + 3 * stride];
  }
}
