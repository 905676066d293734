package org.piecewisefit.internal.objective;

import java.util.Arrays;
import java.util.OptionalDouble;

/**
 * Estimates the weight of each pixel, which is one over its variance, from the residuals in each
 * region.
 *
 * <p>Photon noise and texture both raise that variance. It is measured away from the borders, so
 * that a border that is still misplaced is not taken for noise.
 */
public final class PixelWeights {
  /**
   * The least standard deviation, as a share of the range of the values. It is the model's own
   * precision.
   */
  private static final double LEAST_DEVIATION = 1e-3;

  /**
   * The least ratio of a region's variance to that of its neighbours. With a very low variance in
   * the background, the tails of the blur would place the edge, and they are often not Gaussian.
   */
  private static final double LEAST_VARIANCE_RATIO = 0.25;

  /** The weight, in pixels, of the section's pooled variance in each region's variance. */
  private static final double PRIOR_PIXELS = 10;

  /** The most that the correlation of neighbouring residuals is taken to be. */
  private static final double MOST_CORRELATED = 0.85;

  private final Observation observation;
  private final float[] residual;

  /** The coverage of the background. */
  private final float[] backgroundCoverage;

  /** Near one where a pixel is covered by a single region, and near zero on a border. */
  private final float[] purity;

  private PixelWeights(ImagedPartition regions, Observation observation, float[] residual) {
    this.observation = observation;
    this.residual = residual;
    backgroundCoverage = new float[residual.length];
    purity = new float[residual.length];
    for (CoverageMask mask : regions.masks.values()) {
      mask.addTo(backgroundCoverage, 1);
      mask.raise(purity);
    }
    for (int i = 0; i < backgroundCoverage.length; i++) {
      backgroundCoverage[i] = Math.max(0, 1 - backgroundCoverage[i]);
      float margin = Math.max(0.1f, 2 * Math.max(purity[i], backgroundCoverage[i]) - 1);
      purity[i] = Float.isNaN(observation.data[i]) ? 0 : margin * margin * margin * margin;
    }
  }

  /**
   * One over each pixel's variance, and zero where there are no data. If the residuals are
   * correlated, the weights are lowered to match the effective number of independent pixels.
   *
   * @param given the standard deviation of the noise, if it is not to be estimated
   */
  public static float[] estimate(ForwardModel model, OptionalDouble given) {
    ImagedPartition regions = model.regions();
    float[] residual = model.residual;
    PixelWeights estimator = new PixelWeights(regions, model.observation, residual);
    float[] variance =
        given.isPresent() ? new float[residual.length] : estimator.variances(regions);
    if (given.isPresent()) {
      Arrays.fill(variance, (float) Math.pow(given.getAsDouble(), 2));
    } else {
      model
          .parameters
          .lines()
          .ifPresent(lines -> estimator.addLineVariance(lines, regions, variance));
      float factor = (float) estimator.pixelsPerIndependentPixel(variance);
      for (int i = 0; i < variance.length; i++) {
        variance[i] *= factor;
      }
    }
    if (!regions.psf.integratesArea()) {
      estimator.addLabelVariance(model, variance);
    }
    for (int i = 0; i < variance.length; i++) {
      variance[i] = estimator.purity[i] > 0 ? 1 / variance[i] : 0;
    }
    return variance;
  }

  /** A weight of one for each pixel that has a value, for use before there is a residual. */
  public static float[] even(Observation observation) {
    float[] weights = new float[observation.data.length];
    for (int i = 0; i < weights.length; i++) {
      weights[i] = Float.isNaN(observation.data[i]) ? 0 : 1;
    }
    return weights;
  }

  private float[] variances(ImagedPartition regions) {
    float[] squares = new float[residual.length];
    double count = 0;
    double sum = 0;
    double backgroundCount = 0;
    double backgroundSum = 0;
    for (int i = 0; i < residual.length; i++) {
      squares[i] = purity[i] * residual[i] * residual[i];
      count += purity[i];
      sum += squares[i];
      backgroundCount += backgroundCoverage[i] * purity[i];
      backgroundSum += backgroundCoverage[i] * squares[i];
    }
    double pooled = variance(sum, count, 0, 0);
    float[] variance = new float[residual.length];
    double inner = 0;
    for (CoverageMask mask : regions.masks.values()) {
      double value = variance(mask.sum(squares), mask.sum(purity), pooled, pooled);
      mask.addTo(variance, (float) value);
      inner += value / regions.masks.size();
    }
    float value = (float) variance(backgroundSum, backgroundCount, pooled, inner);
    for (int i = 0; i < variance.length; i++) {
      variance[i] += backgroundCoverage[i] * value;
    }
    return variance;
  }

  /**
   * A region's variance, shrunk towards the pooled one and bounded below by that of its neighbours.
   */
  private static double variance(double squares, double count, double pooled, double beside) {
    double least = Math.max(LEAST_DEVIATION * LEAST_DEVIATION, LEAST_VARIANCE_RATIO * beside);
    return Math.max(least, (squares + PRIOR_PIXELS * pooled) / (count + PRIOR_PIXELS));
  }

  /** Adds a variance in proportion to the light of the lines, as photon noise is. */
  private void addLineVariance(LineTerm lines, ImagedPartition regions, float[] variance) {
    float[] light = new float[variance.length];
    lines.subtractFrom(light, regions, observation);
    double excess = 0;
    double sum = Double.MIN_NORMAL;
    for (int i = 0; i < light.length; i++) {
      light[i] = purity[i] > 0 ? Math.abs(light[i]) : 0;
      excess += light[i] * (residual[i] * residual[i] - variance[i]);
      sum += light[i] * light[i];
    }
    float gain = (float) Math.max(0, excess / sum);
    for (int i = 0; i < light.length; i++) {
      variance[i] += gain * light[i];
    }
  }

  /** The variance inflation of a first-order autoregression, from the correlation of neighbours. */
  private double pixelsPerIndependentPixel(float[] variance) {
    int width = observation.window.width;
    double products = 0;
    double squares = 0;
    for (int i = 0; i + width < residual.length; i++) {
      float weight = purity[i] / variance[i];
      float right = weight * purity[i + 1];
      float below = weight * purity[i + width];
      products += residual[i] * (right * residual[i + 1] + below * residual[i + width]);
      squares +=
          (right * (variance[i] + variance[i + 1]) + below * (variance[i] + variance[i + width]))
              / 2;
    }
    double correlation = Math.max(0, Math.min(MOST_CORRELATED, products / (squares + 1e-30)));
    return (1 + correlation) / (1 - correlation);
  }

  /**
   * Adds the variance that comes from not knowing a point sample's region. Such a sample belongs
   * wholly to one region, and its coverage is the probability of that. Uncertain samples then
   * hardly affect the pieces.
   */
  private void addLabelVariance(ForwardModel model, float[] variance) {
    float[] mean = new float[variance.length];
    model
        .regions()
        .masks
        .forEach(
            (label, mask) -> {
              float[] values = model.piece(label).render(mask.box, 1);
              mask.forEach(
                  (pixel, own, share) -> {
                    float height = values[own] - observation.level[pixel];
                    mean[pixel] += share * height;
                    variance[pixel] += share * height * height;
                  });
            });
    for (int i = 0; i < variance.length; i++) {
      variance[i] =
          Math.max(variance[i] - mean[i] * mean[i], (float) (LEAST_DEVIATION * LEAST_DEVIATION));
    }
  }
}
