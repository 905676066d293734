package org.piecewisefit.internal.fit.profile;

import org.piecewisefit.internal.core.spline.CubicBasis;
import org.piecewisefit.internal.core.spline.LeastSquares;

/**
 * The basis of a cubic spline of one variable, on uniform knots. It is extrapolated by its end
 * cubics.
 */
final class Spline1D {
  /** The prior deviation of a second difference, as a share of the range of the data. */
  private static final double BEND = 0.2;

  final int cells;
  private final double from;
  private final double spacing;

  Spline1D(double from, double to, int cells) {
    this.from = from;
    this.cells = cells;
    spacing = (to - from) / cells;
  }

  /** The number of coefficients. */
  int size() {
    return cells + 3;
  }

  /** Adds a multiple of the basis, or of a derivative of it, to a row from {@code first} on. */
  void addTo(double[] row, int first, double x, int order, double factor) {
    double t = (x - from) / spacing;
    int cell = (int) Math.max(0, Math.min(cells - 1, t));
    double[] basis = CubicBasis.derivatives(t - cell, order);
    for (int k = 0; k < 4; k++) {
      row[first + cell + k] += factor * basis[k] / (order == 0 ? 1 : spacing);
    }
  }

  /**
   * Adds a weak prior on the second differences of the coefficients from {@code first} on. Without
   * it a piece could swing far outside the data under a blur, or bend sharply to imitate a jump.
   */
  void addPrior(LeastSquares squares, int first) {
    for (int k = first; k + 2 < first + size(); k++) {
      double[] row = new double[squares.size()];
      row[k] = 1;
      row[k + 1] = -2;
      row[k + 2] = 1;
      squares.add(row, 0, 1 / BEND);
    }
  }

  /** The value, or with order 1 the slope, for the coefficients from {@code first} on. */
  double value(double[] coefficients, int first, double x, int order) {
    double[] row = new double[size()];
    addTo(row, 0, x, order, 1);
    double sum = 0;
    for (int k = 0; k < row.length; k++) {
      sum += row[k] * coefficients[first + k];
    }
    return sum;
  }
}
