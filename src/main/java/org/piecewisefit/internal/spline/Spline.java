package org.piecewisefit.internal.spline;

import org.piecewisefit.internal.grid.Box;

/** A bicubic B-spline on uniform knots. It has a meaning only on the cells that were fitted. */
public final class Spline implements ScalarField {
  private final Knots knots;
  private final double[] coefficients;

  private final double penalty;

  Spline(Knots knots, double[] coefficients, double penalty) {
    this.penalty = penalty;
    this.knots = knots;
    this.coefficients = coefficients;
  }

  @Override
  public double penalty() {
    return penalty;
  }

  @Override
  public double value(double x, double y) {
    int first = knots.cell(x, y);
    int columns = knots.columns();
    double u = knots.x.offset(x);
    return CubicBasis.blend(
        knots.y.offset(y),
        row(first, u),
        row(first + columns, u),
        row(first + 2 * columns, u),
        row(first + 3 * columns, u));
  }

  @Override
  public double slope(double x, double y, double nx, double ny) {
    int first = knots.cell(x, y);
    int columns = knots.columns();
    double u = knots.x.offset(x);
    double v = knots.y.offset(y);
    double alongX =
        CubicBasis.blend(
            v,
            rowSlope(first, u),
            rowSlope(first + columns, u),
            rowSlope(first + 2 * columns, u),
            rowSlope(first + 3 * columns, u));
    double alongY =
        CubicBasis.blendSlope(
            v,
            row(first, u),
            row(first + columns, u),
            row(first + 2 * columns, u),
            row(first + 3 * columns, u));
    return (nx * alongX + ny * alongY) / knots.spacing;
  }

  @Override
  public float[] render(Box box, int factor) {
    float[] values = new float[box.size()];
    float[][] lines = new float[knots.y.cells + 3][];
    float[] row = new float[box.width];
    for (int j = 0; j < box.height; j++) {
      double y = (box.y0 + j + 0.5) / factor;
      int cell = knots.y.cell(y);
      for (int k = cell; k < cell + 4; k++) {
        lines[k] = lines[k] == null ? line(k, box, factor) : lines[k];
      }
      mix(knots.y.basis(y), lines, cell, row);
      System.arraycopy(row, 0, values, j * box.width, box.width);
    }
    return values;
  }

  /** One row of coefficients, as a spline along the columns of a box. */
  private float[] line(int row, Box box, int factor) {
    float[] line = new float[box.width];
    for (int i = 0; i < line.length; i++) {
      double x = (box.x0 + i + 0.5) / factor;
      line[i] = (float) row(row * knots.columns() + knots.x.cell(x), knots.x.offset(x));
    }
    return line;
  }

  private double row(int first, double u) {
    double[] c = coefficients;
    return CubicBasis.blend(u, c[first], c[first + 1], c[first + 2], c[first + 3]);
  }

  private double rowSlope(int first, double u) {
    double[] c = coefficients;
    return CubicBasis.blendSlope(u, c[first], c[first + 1], c[first + 2], c[first + 3]);
  }

  /** Blends four lines, in a loop that the JIT vectorises. Equal lines stay exactly as they are. */
  private static void mix(double[] basis, float[][] lines, int first, float[] row) {
    float[] a = lines[first];
    float[] b = lines[first + 1];
    float[] c = lines[first + 2];
    float[] d = lines[first + 3];
    float ofA = (float) basis[0];
    float ofC = (float) basis[2];
    float ofD = (float) basis[3];
    for (int i = 0; i < row.length; i++) {
      row[i] = b[i] + (ofA * (a[i] - b[i]) + ofC * (c[i] - b[i]) + ofD * (d[i] - b[i]));
    }
  }
}
