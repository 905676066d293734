package org.piecewisefit.internal.refine;

import java.util.Arrays;
import java.util.OptionalDouble;

/**
 * Weighs a section's pixels by what the model leaves unexplained in each region.
 *
 * <p>So photon noise and texture count alike. Both are measured away from the edges, where a border
 * that is still out of place does not pass for noise.
 */
final class Noise {
  /** The least deviation, as a share of the range of the values: the model's own precision. */
  private static final double FLOOR = 1e-3;

  /**
   * No region's variance counts as less than this share of its neighbours'. Otherwise a quiet
   * background would leave the edge to the faint tails of the blur, which are not Gaussian.
   */
  private static final double QUIETEST = 0.25;

  /** The number of pixels with which the whole section's variance enters each region's. */
  private static final double POOLED = 10;

  /** The most that the correlation of neighbouring residuals is taken to be. */
  private static final double MOST_CORRELATED = 0.85;

  private final Backdrop backdrop;
  private final float[] residual;

  /** The coverage of the background. */
  private final float[] rest;

  /** Near one where a pixel sees a single region, and near zero on a border. */
  private final float[] purity;

  private Noise(Shape shape, Backdrop backdrop, float[] residual) {
    this.backdrop = backdrop;
    this.residual = residual;
    rest = new float[residual.length];
    purity = new float[residual.length];
    for (Layer layer : shape.layers.values()) {
      layer.forEach(
          (pixel, own, share) -> {
            rest[pixel] += share;
            purity[pixel] = Math.max(purity[pixel], share);
          });
    }
    for (int i = 0; i < rest.length; i++) {
      rest[i] = Math.max(0, 1 - rest[i]);
      float lead = Math.max(0.1f, 2 * Math.max(purity[i], rest[i]) - 1);
      purity[i] = Float.isNaN(backdrop.data[i]) ? 0 : lead * lead * lead * lead;
    }
  }

  /**
   * One over each pixel's variance, and zero where there are no data. Where residuals are
   * correlated, the weights are lowered to what as many independent pixels would be worth.
   */
  static float[] weights(
      Shape shape, Shading shading, Backdrop backdrop, float[] residual, OptionalDouble given) {
    Noise noise = new Noise(shape, backdrop, residual);
    float[] variance = given.isPresent() ? new float[residual.length] : noise.variances(shape);
    if (given.isPresent()) {
      Arrays.fill(variance, (float) Math.pow(given.getAsDouble(), 2));
    } else {
      float factor = (float) noise.redundancy(variance);
      for (int i = 0; i < variance.length; i++) {
        variance[i] *= factor;
      }
    }
    if (!shape.optics.area) {
      noise.addDoubt(shape, shading, variance);
    }
    for (int i = 0; i < variance.length; i++) {
      variance[i] = noise.purity[i] > 0 ? 1 / variance[i] : 0;
    }
    return variance;
  }

  private float[] variances(Shape shape) {
    float[] squares = new float[residual.length];
    double count = 0;
    double sum = 0;
    double restCount = 0;
    double restSum = 0;
    for (int i = 0; i < residual.length; i++) {
      squares[i] = purity[i] * residual[i] * residual[i];
      count += purity[i];
      sum += squares[i];
      restCount += rest[i] * purity[i];
      restSum += rest[i] * squares[i];
    }
    double pooled = variance(sum, count, 0, 0);
    float[] variance = new float[residual.length];
    double inner = 0;
    for (Layer layer : shape.layers.values()) {
      double value = variance(layer.sum(squares), layer.sum(purity), pooled, pooled);
      layer.addTo(variance, (float) value);
      inner += value / shape.layers.size();
    }
    float value = (float) variance(restSum, restCount, pooled, inner);
    for (int i = 0; i < variance.length; i++) {
      variance[i] += rest[i] * value;
    }
    return variance;
  }

  /** A region's, drawn towards the section's and not far below that of its neighbours. */
  private static double variance(double squares, double count, double pooled, double beside) {
    double least = Math.max(FLOOR * FLOOR, QUIETEST * beside);
    return Math.max(least, (squares + POOLED * pooled) / (count + POOLED));
  }

  /** How many pixels are worth one independent pixel, from the correlation of neighbours. */
  private double redundancy(float[] variance) {
    int width = backdrop.window.width;
    double products = 0;
    double squares = 0;
    for (int i = 0; i + width < residual.length; i++) {
      float right = purity[i] * purity[i + 1] / variance[i];
      float below = purity[i] * purity[i + width] / variance[i];
      products += residual[i] * (right * residual[i + 1] + below * residual[i + width]);
      squares +=
          (right * (variance[i] + variance[i + 1]) + below * (variance[i] + variance[i + width]))
              / 2;
    }
    double correlation = Math.max(0, Math.min(MOST_CORRELATED, products / (squares + 1e-30)));
    return (1 + correlation) / (1 - correlation);
  }

  /**
   * A point sample belongs wholly to one region, and its coverage is only the chance of that. Adds
   * the variance of this lottery, which keeps doubtful samples from infecting the pieces.
   */
  private void addDoubt(Shape shape, Shading shading, float[] variance) {
    float[] mean = new float[variance.length];
    shape.layers.forEach(
        (label, layer) -> {
          float[] values = shading.piece(label).render(layer.box, 1);
          layer.forEach(
              (pixel, own, share) -> {
                float height = values[own] - backdrop.level[pixel];
                mean[pixel] += share * height;
                variance[pixel] += share * height * height;
              });
        });
    for (int i = 0; i < variance.length; i++) {
      variance[i] = Math.max(variance[i] - mean[i] * mean[i], (float) (FLOOR * FLOOR));
    }
  }
}
