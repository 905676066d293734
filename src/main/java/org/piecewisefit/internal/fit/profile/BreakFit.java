package org.piecewisefit.internal.fit.profile;

import org.piecewisefit.internal.core.optics.GaussianPsf;
import org.piecewisefit.internal.core.spline.LeastSquares;

/**
 * Two splines that meet in one break, fitted to one interval of a series. Immutable.
 *
 * <p>At a kink they are held equal there. That is the minimum (2.2) or the maximum of the two, and
 * the form (2.6) with g2 their difference.
 */
final class BreakFit {
  /** The weight of the continuity condition at a kink, where a sample's weight is one. */
  private static final double CONTINUITY_WEIGHT = 1e3;

  final Interval interval;
  final double position;
  final boolean isJump;
  final double blur;
  final double misfit;
  private final Spline1D before;
  private final Spline1D after;
  private final double[] coefficients;

  /** The fit with so many cells before and after the break. */
  BreakFit(Interval interval, double position, boolean isJump, double blur, int[] cells) {
    this.interval = interval;
    this.position = position;
    this.isJump = isJump;
    this.blur = blur;
    before = new Spline1D(interval.start(), position, cells[0]);
    after = new Spline1D(position, interval.end(), cells[1]);
    LeastSquares squares = new LeastSquares(before.size() + after.size());
    for (int k = interval.from; k < interval.to; k++) {
      squares.add(row(interval.series.x[k]), interval.series.y[k], interval.series.weights[k]);
    }
    before.addPrior(squares, 0);
    after.addPrior(squares, before.size());
    if (!isJump) {
      double[] row = new double[before.size() + after.size()];
      before.addTo(row, 0, position, 0, CONTINUITY_WEIGHT);
      after.addTo(row, before.size(), position, 0, -CONTINUITY_WEIGHT);
      squares.add(row, 0, interval.series.weights[interval.from]);
    }
    coefficients = squares.solve();
    misfit = squares.misfit(coefficients);
  }

  BreakFit at(double nextPosition, double nextBlur) {
    return new BreakFit(interval, nextPosition, isJump, nextBlur, cells());
  }

  int[] cells() {
    return new int[] {before.cells, after.cells};
  }

  /**
   * The Bayesian information criterion. The position and a jump each count as two parameters,
   * because they were searched for.
   */
  double score() {
    return interval.score(misfit, coefficients.length + (isJump ? 3 : 1) + (blur > 0 ? 1 : 0));
  }

  /** The piece before or after the break, or with order 1 its slope. */
  double piece(boolean later, double x, int order) {
    return later
        ? after.value(coefficients, before.size(), x, order)
        : before.value(coefficients, 0, x, order);
  }

  /** The later piece less the earlier at the break, or with order 1 their slopes. */
  double step(int order) {
    return piece(true, position, order) - piece(false, position, order);
  }

  /** What the blur adds to the sharp fit. */
  double blurEffect(double x) {
    double[] row = row(x);
    double sum = -piece(x > position, x, 0);
    for (int k = 0; k < row.length; k++) {
      sum += row[k] * coefficients[k];
    }
    return sum;
  }

  /**
   * The design row at a position. A blurred piece that ends at the break is its value times a
   * share, plus a term in its slope.
   */
  private double[] row(double x) {
    double[] row = new double[before.size() + after.size()];
    double z = (x - position) / Math.max(blur, Double.MIN_NORMAL);
    double share = z == 0 && blur == 0 ? 0 : GaussianPsf.cdf(z);
    if (share < 1) {
      before.addTo(row, 0, x, 0, 1 - share);
    }
    if (share > 0) {
      after.addTo(row, before.size(), x, 0, share);
    }
    if (share > 0 && share < 1) {
      double bump = blur * Math.exp(-z * z / 2) / Math.sqrt(2 * Math.PI);
      before.addTo(row, 0, x, 1, -bump);
      after.addTo(row, before.size(), x, 1, bump);
    }
    return row;
  }
}
