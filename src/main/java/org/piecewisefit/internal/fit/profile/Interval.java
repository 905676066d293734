package org.piecewisefit.internal.fit.profile;

import java.util.OptionalDouble;
import java.util.function.DoubleUnaryOperator;
import org.piecewisefit.internal.core.spline.LeastSquares;

/**
 * A range of consecutive samples of a series. It fits smooth splines to them, and scores fits by
 * the Bayesian information criterion.
 */
final class Interval {
  /** The most cells of a spline, and the fewest samples in one. */
  private static final int MOST_CELLS = 48;

  private static final int SAMPLES_PER_CELL = 8;

  final ProfileSamples series;
  final int from;

  /** The first sample past the run. */
  final int to;

  private final OptionalDouble knots;

  /** All of a series, with the knot spacing if that is given. */
  Interval(ProfileSamples series, OptionalDouble knots) {
    this(series, 0, series.size(), knots);
  }

  private Interval(ProfileSamples series, int from, int to, OptionalDouble knots) {
    this.series = series;
    this.from = from;
    this.to = to;

    this.knots = knots;
  }

  /** Another run of the same series, cut to its ends. */
  Interval run(int first, int past) {
    return new Interval(series, Math.max(0, first), Math.min(series.size(), past), knots);
  }

  int size() {
    return to - from;
  }

  double start() {
    return series.x[from];
  }

  double end() {
    return series.x[to - 1];
  }

  /** The Bayesian information criterion for a fit of these samples. */
  double score(double misfit, int parameters) {
    return misfit + parameters * Math.log(series.size());
  }

  /** The number of cells that is given, or else that scores best. */
  int cells() {
    if (knots.isPresent()) {
      return (int)
          Math.max(
              1,
              Math.min(
                  size() / 4.0,
                  Math.rint((end() - start()) / series.mesh() / knots.getAsDouble())));
    }
    int best = 1;
    double least = smooth(1).score;
    for (int cells = 2;
        cells <= Math.min(MOST_CELLS, size() / SAMPLES_PER_CELL);
        cells += 1 + cells / 4) {
      double score = smooth(cells).score;
      best = score < least ? cells : best;
      least = Math.min(least, score);
    }
    return best;
  }

  Smooth smooth(int cells) {
    return new Smooth(new Spline1D(start(), end(), cells));
  }

  /** One spline through the run. */
  final class Smooth implements DoubleUnaryOperator {
    final double score;
    private final Spline1D spline;
    private final double[] coefficients;

    private Smooth(Spline1D spline) {
      this.spline = spline;
      LeastSquares squares = new LeastSquares(spline.size());
      for (int k = from; k < to; k++) {
        double[] row = new double[spline.size()];
        spline.addTo(row, 0, series.x[k], 0, 1);
        squares.add(row, series.y[k], series.weights[k]);
      }
      spline.addPrior(squares, 0);
      coefficients = squares.solve();
      score = score(squares.misfit(coefficients), spline.size());
    }

    @Override
    public double applyAsDouble(double x) {
      return spline.value(coefficients, 0, x, 0);
    }
  }
}
