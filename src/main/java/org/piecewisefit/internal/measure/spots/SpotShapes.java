package org.piecewisefit.internal.measure.spots;

import static org.piecewisefit.internal.measure.spots.GaussianSpot.HEIGHT;
import static org.piecewisefit.internal.measure.spots.GaussianSpot.OVAL;
import static org.piecewisefit.internal.measure.spots.GaussianSpot.PARAMETERS;
import static org.piecewisefit.internal.measure.spots.GaussianSpot.SIZE;
import static org.piecewisefit.internal.measure.spots.GaussianSpot.SLANT;
import static org.piecewisefit.internal.measure.spots.GaussianSpot.X;
import static org.piecewisefit.internal.measure.spots.GaussianSpot.Y;

import java.util.Arrays;
import java.util.List;
import org.piecewisefit.internal.core.image.Quantiles;
import org.piecewisefit.internal.core.spline.LeastSquares;

/**
 * A prior on the shapes of a plane's spots: a Student distribution of their size and their
 * elongation. Where spots are much alike, an odd shape is better explained as two. Immutable.
 */
final class SpotShapes {
  /** A camera's pixel makes no spot narrower than this, in pixels. What is, is a hot pixel. */
  private static final double NARROWEST = 0.55;

  /**
   * The most by which a spot is wider or narrower than the typical one, and its most elongation.
   */
  private static final double RANGE = 3;

  private static final double MAX_ELONGATION = 0.5;

  /** By parameter of the shape, the spread before any spot is known, and the least. */
  private static final double[] UNKNOWN = {0.35, 0.15, 0.15};

  private static final double[] LEAST = {0.1, 0.05, 0.05};
  private static final double DEGREES = 8;

  /** With so many spots, their spread counts as much as the unknown one. */
  private static final double FEW = 4;

  /** The typical shape, with a height of zero at the origin. */
  final GaussianSpot typical;

  private final double[] spreads;

  /** A broad prior round some width, in pixels. */
  SpotShapes(double width) {
    this(new GaussianSpot(0, 0, 0, Math.log(width), 0, 0), UNKNOWN);
  }

  private SpotShapes(GaussianSpot typical, double[] spreads) {
    this.typical = typical;
    this.spreads = spreads;
  }

  /** The prior that some spots show; this one if there are none. */
  SpotShapes learntFrom(List<SpotFit> fits) {
    double[] centre = new double[PARAMETERS];
    double[] learnt = new double[spreads.length];
    for (int k = SIZE; k < PARAMETERS; k++) {
      int at = k;
      centre[k] = Quantiles.median(fits, fit -> fit.spot().get(at), SpotFit::significance);
      double deviation =
          Quantiles.median(
              fits, fit -> Math.abs(fit.spot().get(at) - centre[at]), SpotFit::significance);
      double share = fits.size() * fits.size() / (fits.size() * fits.size() + FEW * FEW);
      learnt[k - SIZE] =
          share * Math.max(LEAST[k - SIZE], deviation / 0.6745) + (1 - share) * UNKNOWN[k - SIZE];
    }
    return fits.isEmpty() ? this : new SpotShapes(new GaussianSpot(centre), learnt);
  }

  /** A spot of the typical shape. */
  GaussianSpot at(double height, double x, double y) {
    return new GaussianSpot(height, x, y, typical.get(SIZE), typical.get(OVAL), typical.get(SLANT));
  }

  /** Minus twice the logarithm of the density of a spot's shape, over that of the typical one. */
  double cost(GaussianSpot spot) {
    return (DEGREES + spreads.length) * Math.log1p(squares(spot) / DEGREES);
  }

  /** Adds the equations of that cost for a step of a spot, whose unknowns begin at an index. */
  void addTo(LeastSquares equations, GaussianSpot spot, int first) {
    double weight = Math.sqrt((DEGREES + spreads.length) / (DEGREES + squares(spot)));
    for (int k = SIZE; k < PARAMETERS; k++) {
      equations.addPrior(first + k, typical.get(k) - spot.get(k), weight / spreads[k - SIZE]);
    }
  }

  /** A spot after a share of a step, within the limits. Its height stays above zero. */
  GaussianSpot moved(GaussianSpot spot, double[] step, int first, double share) {
    double[] next = new double[PARAMETERS];
    Arrays.setAll(next, k -> spot.get(k) + share * step[first + k]);
    double excess = Math.max(1, Math.hypot(next[OVAL], next[SLANT]) / MAX_ELONGATION);
    return new GaussianSpot(
        Math.max(spot.get(HEIGHT) / 8, next[HEIGHT]),
        next[X],
        next[Y],
        Math.max(leastSize(), Math.min(typical.get(SIZE) + Math.log(RANGE), next[SIZE])),
        next[OVAL] / excess,
        next[SLANT] / excess);
  }

  /** Whether a spot is wider than the limit. */
  boolean isWideEnough(GaussianSpot spot) {
    return spot.get(SIZE) > leastSize();
  }

  private double leastSize() {
    return Math.max(Math.log(NARROWEST), typical.get(SIZE) - Math.log(RANGE));
  }

  private double squares(GaussianSpot spot) {
    double sum = 0;
    for (int k = SIZE; k < PARAMETERS; k++) {
      sum += Math.pow((spot.get(k) - typical.get(k)) / spreads[k - SIZE], 2);
    }
    return sum;
  }
}
