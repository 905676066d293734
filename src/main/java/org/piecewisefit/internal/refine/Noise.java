package org.piecewisefit.internal.refine;

import java.util.Arrays;
import java.util.OptionalDouble;

/**
 * Weighs a cluster's pixels by what the model leaves unexplained in each region.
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

  /** The number of pixels with which the whole cluster's variance enters each region's. */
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
    Tally all = new Tally();
    Tally outside = new Tally();
    for (int i = 0; i < residual.length; i++) {
      all.add(i, 1);
      outside.add(i, rest[i]);
    }
    double pooled = all.variance(0, 0);
    float[] variance = new float[residual.length];
    double inner = 0;
    for (Layer layer : shape.layers.values()) {
      Tally inside = new Tally();
      layer.forEach((pixel, own, share) -> inside.add(pixel, share));
      double value = inside.variance(pooled, pooled);
      layer.forEach((pixel, own, share) -> variance[pixel] += (float) (share * value));
      inner += value / shape.layers.size();
    }
    double value = outside.variance(pooled, inner);
    for (int i = 0; i < variance.length; i++) {
      variance[i] += (float) (rest[i] * value);
    }
    return variance;
  }

  /** How many pixels are worth one independent pixel, from the correlation of neighbours. */
  private double redundancy(float[] variance) {
    int width = backdrop.window.width;
    double products = 0;
    double squares = 0;
    for (int i = 0; i + width < residual.length; i++) {
      for (int next = i + 1; purity[i] > 0 && next <= i + width; next += width - 1) {
        double weight = purity[i] * purity[next] / variance[i];
        products += weight * residual[i] * residual[next];
        squares += weight * (variance[i] + variance[next]) / 2;
      }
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

  /** The squared residuals of one region. */
  private final class Tally {
    private double count;
    private double squares;

    void add(int pixel, float share) {
      count += share * purity[pixel];
      squares += share * purity[pixel] * residual[pixel] * residual[pixel];
    }

    /** Drawn towards the cluster's variance, and not far below that of the region's neighbours. */
    double variance(double pooled, double beside) {
      double least = Math.max(FLOOR * FLOOR, QUIETEST * beside);
      return Math.max(least, (squares + POOLED * pooled) / (count + POOLED));
    }
  }
}
