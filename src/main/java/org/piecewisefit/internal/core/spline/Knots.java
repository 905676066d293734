package org.piecewisefit.internal.core.spline;

import java.util.Arrays;
import java.util.function.DoubleBinaryOperator;
import org.piecewisefit.internal.core.image.Box;

/**
 * A uniform square grid of knots, centred on a box.
 *
 * <p>Cell (i, j) is shaped by the four by four coefficients from (i, j) on. Coefficients are stored
 * row by row.
 */
public final class Knots {
  /** The distance between knots, in pixels. */
  public final double spacing;

  final Axis x;
  final Axis y;

  /** The fewest cells of the given size that cover the box. */
  public Knots(Box box, double spacing) {
    this.spacing = spacing;
    x = new Axis(box.x0, box.width, spacing);
    y = new Axis(box.y0, box.height, spacing);
  }

  /** The number of coefficients in a row. */
  int columns() {
    return x.cells + 3;
  }

  /**
   * A function's values at the Greville points. Used as coefficients, they reproduce a plane
   * exactly.
   */
  public double[] sample(DoubleBinaryOperator function) {
    double[] values = new double[coefficients()];
    Arrays.setAll(
        values, k -> function.applyAsDouble(x.peak(k % columns()), y.peak(k / columns())));
    return values;
  }

  public Spline spline(double[] coefficients) {
    return new Spline(this, coefficients, 0);
  }

  public int coefficients() {
    return columns() * (y.cells + 3);
  }

  /** The index of a point's cell, which is that of the cell's first coefficient. */
  int cell(double px, double py) {
    return y.cell(py) * columns() + x.cell(px);
  }

  /** The knots along one direction. Points beyond the ends belong to the end cells. */
  static final class Axis {
    final int cells;
    private final double origin;
    private final double spacing;

    private final double density;

    Axis(int first, int length, double spacing) {
      this.spacing = spacing;
      density = 1 / spacing;
      cells = Math.max(1, (int) Math.ceil(length / spacing - 1e-9));
      origin = first + (length - cells * spacing) / 2;
    }

    double peak(int coefficient) {
      return origin + (coefficient - 1) * spacing;
    }

    /** A position in knot spacings from the first knot. */
    double scaled(double position) {
      return (position - origin) * density;
    }

    int cell(double position) {
      return cellOfScaled(scaled(position));
    }

    int cellOfScaled(double scaled) {
      int cell = (int) scaled;
      return cell < 0 ? 0 : cell < cells ? cell : cells - 1;
    }

    /** Among some pixels, the first of each cell; and last, the one past them. */
    int[] breaks(int from, int to) {
      int[] breaks = new int[cells + 1];
      int count = 0;
      for (int pixel = from, cell = -1; pixel < to; pixel++) {
        if (cell(pixel + 0.5) != cell) {
          cell = cell(pixel + 0.5);
          breaks[count++] = pixel;
        }
      }
      breaks[count] = to;
      return Arrays.copyOf(breaks, count + 1);
    }

    /** The cell's four basis functions at the position. */
    double[] basis(double position) {
      return CubicBasis.values(offset(position));
    }

    /** Their derivatives, per pixel. */
    double[] slopes(double position) {
      double[] slopes = CubicBasis.derivatives(offset(position), 1);
      for (int k = 0; k < 4; k++) {
        slopes[k] *= density;
      }
      return slopes;
    }

    /** Where in its cell a position lies, from 0 to 1. */
    double offset(double position) {
      double scaled = scaled(position);
      return scaled - cellOfScaled(scaled);
    }
  }
}
