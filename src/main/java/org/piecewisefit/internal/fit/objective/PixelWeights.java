package org.piecewisefit.internal.fit.objective;

import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.Map;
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

  /**
   * One over each pixel's variance, and zero where there are no data. They are divided by the
   * {@link #inflation}.
   */
  public final float[] values;

  /** The number of pixels along a row that count as one, since their residuals are correlated. */
  public final double inflation;

  /**
   * Estimates the weights.
   *
   * @param given the standard deviation of the noise, if it is not to be estimated
   * @param hasInclusions whether the regions are objects, whose {@link Inclusions} count for little
   */
  public PixelWeights(ForwardModel model, OptionalDouble given, boolean hasInclusions) {
    ImagedPartition regions = model.regions();
    observation = model.observation;
    residual = model.residual;
    backgroundCoverage = new float[residual.length];
    purity = new float[residual.length];
    regions.masks.values().forEach(mask -> cover(mask, backgroundCoverage, purity));
    complete(backgroundCoverage, purity);
    float[] trust = hasInclusions ? Inclusions.weights(model) : even(observation);
    for (int i = 0; i < purity.length; i++) {
      purity[i] *= trust[i];
    }
    float[] variance = given.isPresent() ? new float[residual.length] : variances(regions);
    if (given.isPresent()) {
      Arrays.fill(variance, (float) Math.pow(given.getAsDouble(), 2));
    } else {
      model.parameters.lines().ifPresent(lines -> addLineVariance(lines, regions, variance));
    }
    inflation = given.isPresent() ? 1 : pixelsPerIndependentPixel(variance);
    if (!regions.psf.integratesArea()) {
      addLabelVariance(model, variance, (float) inflation);
    }
    values = trust;
    for (int i = 0; i < values.length; i++) {
      values[i] /= (float) inflation * variance[i];
    }
  }

  /** Adds a region to the sum of the coverages, and to their maximum. */
  private static void cover(CoverageMask mask, float[] sum, float[] most) {
    float[] shares = mask.coverage;
    mask.forEachSpan(
        (from, to, offset) -> {
          for (int i = from; i < to; i++) {
            sum[i + offset] += shares[i];
            if (shares[i] > most[i + offset]) {
              most[i + offset] = shares[i];
            }
          }
        });
  }

  /** Turns those two into the coverage of the background and the purity. */
  private static void complete(float[] sum, float[] most) {
    for (int i = 0; i < sum.length; i++) {
      float rest = sum[i] < 1 ? 1 - sum[i] : 0;
      float lead = 2 * (rest > most[i] ? rest : most[i]) - 1;
      float margin = lead > 0.1f ? lead : 0.1f;
      sum[i] = rest;
      most[i] = margin * margin * (margin * margin);
    }
  }

  /** A weight of one for each pixel that has a value, for use before there is a residual. */
  public static float[] even(Observation observation) {
    float[] weights = new float[observation.data.length];
    Arrays.fill(weights, 1);
    return observation.clearMissing(weights);
  }

  private float[] variances(ImagedPartition regions) {
    float[] background = backgroundCoverage;
    double[] ofBackground = new double[2];
    addSums(background, 0, background.length, 0, ofBackground);
    double[] ofAll = ofBackground.clone();
    Map<CoverageMask, double[]> ofRegions = new LinkedHashMap<>();
    for (CoverageMask mask : regions.masks.values()) {
      double[] sums = new double[2];
      mask.forEachSpan((from, to, offset) -> addSums(mask.coverage, from, to, offset, sums));
      ofRegions.put(mask, sums);
      Arrays.setAll(ofAll, k -> ofAll[k] + sums[k]);
    }
    double pooled = variance(ofAll, 0, 0);
    double inner = 0;
    for (double[] sums : ofRegions.values()) {
      inner += variance(sums, pooled, pooled) / ofRegions.size();
    }
    float[] variance = new float[background.length];
    float outer = (float) variance(ofBackground, pooled, inner);
    for (int i = 0; i < variance.length; i++) {
      variance[i] = background[i] * outer;
    }
    ofRegions.forEach((mask, sums) -> mask.addTo(variance, (float) variance(sums, pooled, pooled)));
    return variance;
  }

  /**
   * Adds some pixels to a sum of squared residuals and to a count. Each is weighted by its share
   * and its purity.
   */
  private void addSums(float[] shares, int from, int to, int offset, double[] sums) {
    float[] pure = purity;
    float[] residuals = residual;
    double squares = 0;
    double count = 0;
    for (int i = from; i < to; i++) {
      if (shares[i] > 0) {
        float weight = shares[i] * pure[i + offset];
        squares += weight * residuals[i + offset] * residuals[i + offset];
        count += weight;
      }
    }
    sums[0] += squares;
    sums[1] += count;
  }

  /**
   * A region's variance, shrunk towards the pooled one and bounded below by that of its neighbours.
   */
  private static double variance(double[] sums, double pooled, double beside) {
    double least = Math.max(LEAST_DEVIATION * LEAST_DEVIATION, LEAST_VARIANCE_RATIO * beside);
    return Math.max(least, (sums[0] + PRIOR_PIXELS * pooled) / (sums[1] + PRIOR_PIXELS));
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
    float[] pure = purity;
    float[] r = residual;
    for (int i = 0, end = r.length - width; i < end; i++) {
      float weight = pure[i] / variance[i];
      float right = weight * pure[i + 1];
      float below = weight * pure[i + width];
      products += r[i] * (right * r[i + 1] + below * r[i + width]);
      squares +=
          (right * (variance[i] + variance[i + 1]) + below * (variance[i] + variance[i + width]))
              * 0.5f;
    }
    double correlation = Math.max(0, Math.min(MOST_CORRELATED, products / (squares + 1e-30)));
    return (1 + correlation) / (1 - correlation);
  }

  /**
   * Adds the variance that comes from not knowing a point sample's region. Such a sample belongs
   * wholly to one region, and its coverage is the probability of that. Uncertain samples then
   * hardly affect the pieces.
   *
   * @param factor by which the variances are yet to be multiplied
   */
  private void addLabelVariance(ForwardModel model, float[] variance, float factor) {
    float[] mean = new float[variance.length];
    float[] squares = new float[variance.length];
    model
        .regions()
        .masks
        .forEach(
            (label, mask) -> {
              float[] values = model.parameters.pieces().render(label, mask.box);
              mask.forEachSpan(
                  (from, to, offset) -> {
                    for (int i = from; i < to; i++) {
                      float height = values[i] - observation.level[i + offset];
                      mean[i + offset] += mask.coverage[i] * height;
                      squares[i + offset] += mask.coverage[i] * height * height;
                    }
                  });
            });
    for (int i = 0; i < variance.length; i++) {
      float sum = factor * variance[i] + squares[i] - mean[i] * mean[i];
      variance[i] = Math.max(sum, (float) (LEAST_DEVIATION * LEAST_DEVIATION)) / factor;
    }
  }
}
