package org.piecewisefit.internal.measure.plane;

import org.piecewisefit.internal.core.image.WeightedMean;

/**
 * The part of a residual that neighbouring pixels share, as a mean over some pixels. White noise
 * cancels in it.
 */
final class ResidualTexture {
  /** In standard errors. */
  private static final double SIGNIFICANT = 3;

  private final WeightedMean products = new WeightedMean();
  private final WeightedMean squares = new WeightedMean();

  /** Adds a pixel's residual, with those of the pixels to its right and below it. */
  void add(float own, float right, float below, float weight) {
    squares.add(own * own, weight);
    products.add(own * right, weight);
    products.add(own * below, weight);
  }

  void add(ResidualTexture other) {
    products.add(other.products);
    squares.add(other.squares);
  }

  /** The covariance of neighbours. Noise can make it negative. */
  double covariance() {
    return products.value();
  }

  /** The part of that which white noise surely does not explain. */
  double sureVariance() {
    double error = SIGNIFICANT * squares.value() / Math.sqrt(products.weight());
    return covariance() > error ? covariance() - error : 0;
  }
}
