package org.piecewisefit.internal.fit.crease;

import java.util.Arrays;
import java.util.function.ToIntFunction;
import org.piecewisefit.internal.core.image.Box;
import org.piecewisefit.internal.core.spline.PolynomialFit;
import org.piecewisefit.internal.fit.crease.BinnedPatch.Point;

/**
 * The maximum or the minimum of a few polynomials, fitted to one patch by alternating least
 * squares. It does not keep the points. Immutable.
 */
final class PolynomialEnvelope {
  /**
   * The polynomial degree in each round. Planes come first, because cubics would adapt to a wrong
   * layout.
   */
  private static final int[] DEGREES = {1, 1, 2, 2, 2, 2, 2, 3, 3, 3, 3, 3};

  private static final int MOST_ROUNDS = 60;

  /**
   * The degree of the single polynomial with which creases are compared. It has about as many
   * parameters.
   */
  static final int SMOOTH = 6;

  /** The mean squared residual. */
  final double misfit;

  private final Box box;
  private final int points;
  private final int sign;
  private final double[][] surfaces;

  private PolynomialEnvelope(
      BinnedPatch binned, int sign, int count, int degree, ToIntFunction<Point> owner) {
    box = binned.box;
    points = binned.points.size();
    this.sign = sign;
    PolynomialFit[] fits = new PolynomialFit[count];
    for (Point point : binned.points) {
      int k = owner.applyAsInt(point);
      fits[k] = fits[k] == null ? new PolynomialFit(degree) : fits[k];
      fits[k].add(point.terms, point.weight, point.value);
    }
    surfaces =
        Arrays.stream(fits)
            .filter(f -> f != null)
            .map(PolynomialFit::solve)
            .toArray(double[][]::new);
    double squares = 0;
    for (Point point : binned.points) {
      double residual =
          point.value - PolynomialFit.value(surfaces[visibleSurface(point.terms)], point.terms);
      squares += point.weight * residual * residual;
    }
    misfit = squares / binned.weight;
  }

  /** One polynomial. */
  static PolynomialEnvelope smooth(BinnedPatch binned, int degree) {
    return new PolynomialEnvelope(binned, 1, 1, degree, point -> 0);
  }

  /**
   * Gives each point to the surface that is visible there, refits each surface, and repeats.
   *
   * @param sign 1 for the maximum, -1 for the minimum
   * @param layout each point's first surface, from 0 to {@code count - 1}
   */
  static PolynomialEnvelope fit(
      BinnedPatch binned, int sign, int count, ToIntFunction<Point> layout) {
    PolynomialEnvelope envelopes = new PolynomialEnvelope(binned, sign, count, DEGREES[0], layout);
    PolynomialEnvelope best = envelopes;
    for (int round = 1; round < DEGREES.length; round++) {
      PolynomialEnvelope before = envelopes;
      envelopes =
          new PolynomialEnvelope(
              binned, sign, count, DEGREES[round], point -> before.visibleSurface(point.terms));
      best = envelopes.misfit < best.misfit ? envelopes : best;
    }
    return best;
  }

  /** The envelope after further rounds, for as long as they lower the misfit. */
  PolynomialEnvelope iterated(BinnedPatch binned) {
    PolynomialEnvelope best = this;
    for (int round = 0; round < MOST_ROUNDS && surfaces.length > 1; round++) {
      PolynomialEnvelope before = best;
      PolynomialEnvelope next =
          new PolynomialEnvelope(
              binned,
              sign,
              count(),
              DEGREES[DEGREES.length - 1],
              point -> before.visibleSurface(point.terms));
      if (next.misfit >= best.misfit) {
        break;
      }
      best = next;
    }
    return best;
  }

  int count() {
    return surfaces.length;
  }

  /** The Bayesian information criterion, with {@code floor} added to the misfit. */
  double score(double floor) {
    int parameters = surfaces.length * surfaces[0].length;
    return points * Math.log(misfit + floor) + 2 * parameters * Math.log(points);
  }

  /** The surface that is visible at a point of the image. */
  int visibleSurface(double x, double y) {
    return count() == 1
        ? 0
        : visibleSurface(BinnedPatch.terms(box, x, y, DEGREES[DEGREES.length - 1]));
  }

  private int visibleSurface(double[] terms) {
    int best = 0;
    double most = Double.NEGATIVE_INFINITY;
    for (int k = 0; k < surfaces.length && surfaces.length > 1; k++) {
      double height = sign * PolynomialFit.value(surfaces[k], terms);
      if (height > most) {
        best = k;
        most = height;
      }
    }
    return best;
  }
}
