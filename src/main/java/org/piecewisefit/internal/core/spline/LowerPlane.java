package org.piecewisefit.internal.core.spline;

import java.util.List;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import org.piecewisefit.internal.core.image.Quantiles;

/**
 * The plane along which the lowest of some values lie, such as the background among cells. It is
 * fitted again and again to those that are near a low quantile of the residuals. Immutable.
 */
public final class LowerPlane implements ScalarField {
  private static final double LOW = 0.1;
  private static final int ROUNDS = 8;

  /** The number of values that lie on it. */
  public final int count;

  private final double centreX;
  private final double centreY;
  private final double[] terms;

  /**
   * The variance of its value at the centre, for values with a variance of one; and their variance.
   */
  private final double leverage;

  private final double variance;

  /**
   * Fits it round a centre.
   *
   * @param points each one's weight is its value
   * @param tolerance how far above that quantile a value may lie
   */
  public LowerPlane(List<WeightedPoint> points, double centreX, double centreY, double tolerance) {
    this.centreX = centreX;
    this.centreY = centreY;
    List<WeightedPoint> lowest = points;
    LeastSquares fit = fit(lowest);
    for (int round = 1; round < ROUNDS; round++) {
      double[] plane = fit.solve();
      ToDoubleFunction<WeightedPoint> residual = at -> at.weight - value(plane, at.x, at.y);
      double limit = Quantiles.of(points.stream().mapToDouble(residual).toArray(), LOW) + tolerance;
      lowest =
          points.stream()
              .filter(at -> residual.applyAsDouble(at) <= limit)
              .collect(Collectors.toList());
      fit = fit(lowest);
    }
    count = lowest.size();
    terms = fit.solve();
    leverage = fit.covariance().get(0, 0);
    variance = fit.misfit(terms) / count;
  }

  @Override
  public double value(double x, double y) {
    return value(terms, x, y);
  }

  /** The standard error at the centre, for values that have at least some standard deviation. */
  public double error(double deviation) {
    return Math.sqrt(leverage * Math.max(variance, deviation * deviation));
  }

  private double value(double[] plane, double x, double y) {
    return plane[0] + plane[1] * (x - centreX) + plane[2] * (y - centreY);
  }

  private LeastSquares fit(List<WeightedPoint> points) {
    LeastSquares fit = new LeastSquares(3);
    points.forEach(at -> fit.add(new double[] {1, at.x - centreX, at.y - centreY}, at.weight, 1));
    return fit;
  }
}
