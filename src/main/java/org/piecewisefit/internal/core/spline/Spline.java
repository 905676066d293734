package org.piecewisefit.internal.core.spline;

import org.piecewisefit.internal.core.image.Box;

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

  /** This spline plus a constant, which has no roughness. */
  public Spline plus(double constant) {
    double[] raised = coefficients.clone();
    for (int k = 0; k < raised.length; k++) {
      raised[k] += constant;
    }
    return new Spline(knots, raised, penalty);
  }

  /** The weighted roughness with which it was fitted. */
  public double penalty() {
    return penalty;
  }

  @Override
  public double value(double x, double y) {
    double u = knots.x.scaled(x);
    double v = knots.y.scaled(y);
    int i = knots.x.cellOfScaled(u);
    int j = knots.y.cellOfScaled(v);
    double t = u - i;
    double s = 1 - t;
    double first = s * s * s * (1.0 / 6);
    double third = 2.0 / 3 - s * s * (1 - s * 0.5);
    double fourth = t * t * t * (1.0 / 6);
    double[] c = coefficients;
    int step = knots.columns();
    // Differences from the second coefficient keep a constant exact.
    int k = j * step + i + 1;
    double a =
        c[k] + first * (c[k - 1] - c[k]) + third * (c[k + 1] - c[k]) + fourth * (c[k + 2] - c[k]);
    k += step;
    double b =
        c[k] + first * (c[k - 1] - c[k]) + third * (c[k + 1] - c[k]) + fourth * (c[k + 2] - c[k]);
    k += step;
    double d =
        c[k] + first * (c[k - 1] - c[k]) + third * (c[k + 1] - c[k]) + fourth * (c[k + 2] - c[k]);
    k += step;
    double e =
        c[k] + first * (c[k - 1] - c[k]) + third * (c[k + 1] - c[k]) + fourth * (c[k + 2] - c[k]);
    return CubicBasis.blend(v - j, a, b, d, e);
  }

  @Override
  public double slope(double x, double y, double nx, double ny) {
    double u = knots.x.scaled(x);
    double v = knots.y.scaled(y);
    int i = knots.x.cellOfScaled(u);
    int j = knots.y.cellOfScaled(v);
    double[] c = coefficients;
    double[] rows = new double[8];
    for (int row = 0, k = j * knots.columns() + i; row < 4; row++, k += knots.columns()) {
      rows[row] = CubicBasis.blend(u - i, c[k], c[k + 1], c[k + 2], c[k + 3]);
      rows[4 + row] = CubicBasis.blendSlope(u - i, c[k], c[k + 1], c[k + 2], c[k + 3]);
    }
    double alongX = CubicBasis.blend(v - j, rows[4], rows[5], rows[6], rows[7]);
    double alongY = CubicBasis.blendSlope(v - j, rows[0], rows[1], rows[2], rows[3]);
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
    double[] c = coefficients;
    for (int i = 0; i < line.length; i++) {
      double scaled = knots.x.scaled((box.x0 + i + 0.5) / factor);
      int cell = knots.x.cellOfScaled(scaled);
      int k = row * knots.columns() + cell;
      line[i] = (float) CubicBasis.blend(scaled - cell, c[k], c[k + 1], c[k + 2], c[k + 3]);
    }
    return line;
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
