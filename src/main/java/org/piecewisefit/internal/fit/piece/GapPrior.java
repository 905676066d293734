package org.piecewisefit.internal.fit.piece;

import org.piecewisefit.internal.core.image.Box;
import org.piecewisefit.internal.core.image.GaussianFilter;
import org.piecewisefit.internal.core.image.Raster;
import org.piecewisefit.internal.core.image.Resampler;
import org.piecewisefit.internal.core.spline.ScalarField;
import org.piecewisefit.internal.core.threads.Workers;

/**
 * A weak prior for a surface where it has few data, as a background has under objects and an object
 * has on its blurred rim: that it is like the data nearby. A spline would else carry the slopes at
 * a gap's rim on to values that no pixel has.
 */
final class GapPrior {

  /**
   * The samples lie within a half of zero. A surface may go a little further, as a slope does
   * beside an object.
   */
  private static final double LIMIT = 0.55;

  /**
   * With less of it visible, as round a tightly selected object, a background is not determined
   * without the prior.
   */
  private static final double MIN_VISIBLE = 0.35;

  /** The weight of a hidden pixel, as a share of that of a visible one. */
  private static final double WEIGHT = 0.05;

  /** The local means are taken on cells of this side, in pixels. */
  private static final double CELL = 4;

  /**
   * Each further window is this many times as wide, and counts for this much less. It fills wider
   * gaps.
   */
  private static final double WIDER = 3;

  private static final float LESS = 0.01f;
  private static final int WINDOWS = 3;

  /**
   * The greatest weight of a hidden pixel of an object, times the squared jump. The prior thus
   * gives way to data with little noise and no texture.
   */
  private static final double MOST_IN_OBJECT = 0.6;

  private GapPrior() {}

  /**
   * Some pixels, with the prior added as further data.
   *
   * @param sigma that of the narrowest window, in pixels
   */
  static WeightedPixels add(
      WeightedPixels pixels, PieceFit.Kind kind, double sigma, Workers workers) {
    float[] means = localMeans(pixels, sigma, workers);
    float max = 0;
    for (float weight : pixels.weights) {
      max = Math.max(max, weight);
    }
    double most =
        kind == PieceFit.Kind.OBJECT ? MOST_IN_OBJECT / (pixels.jump * pixels.jump * max) : 1;
    float share = (float) Math.min(WEIGHT, most);
    WeightedPixels both = new WeightedPixels(pixels.box, pixels.needed);
    for (int i = 0; i < means.length; i++) {
      float prior =
          pixels.needed[i] > 0 && !Float.isNaN(means[i]) ? share * (max - pixels.weights[i]) : 0;
      both.weights[i] = pixels.weights[i] + prior;
      both.targets[i] =
          prior > 0
              ? (pixels.weights[i] * pixels.targets[i] + prior * (pixels.background[i] + means[i]))
                  / both.weights[i]
              : pixels.targets[i];
    }
    return both;
  }

  /** Whether most of some pixels, whose weights are at most one, are hidden. */
  static boolean areMostlyHidden(WeightedPixels pixels) {
    double sum = 0;
    for (float weight : pixels.weights) {
      sum += weight;
    }
    return sum < MIN_VISIBLE * pixels.weights.length;
  }

  /** Whether a surface leaves the range of the image's values, at a pixel that has any weight. */
  static boolean overshoots(ScalarField surface, WeightedPixels pixels) {
    float[] values = surface.render(pixels.box, 1);
    for (int i = 0; i < values.length; i++) {
      if (Math.abs(values[i]) > LIMIT && pixels.weights[i] > 0) {
        return true;
      }
    }
    return false;
  }

  /**
   * The weighted mean round each pixel, by normalised convolution; NaN far from all data. An
   * object's is taken above its background, whose shading it shares.
   */
  private static float[] localMeans(WeightedPixels pixels, double sigma, Workers workers) {
    Box cells = Resampler.scaled(pixels.box, 1 / CELL);
    Raster products = new Raster(pixels.box);
    for (int i = 0; i < products.values.length; i++) {
      products.values[i] = pixels.weights[i] * (pixels.targets[i] - pixels.background[i]);
    }
    Raster sums = Resampler.resize(products, cells, workers);
    Raster weights = Resampler.resize(new Raster(pixels.box, pixels.weights), cells, workers);
    Raster means = new Raster(cells);
    float[] totals = new float[cells.size()];
    for (int window = 0; window < WINDOWS; window++) {
      GaussianFilter filter = new GaussianFilter(weights, sigma / CELL * Math.pow(WIDER, window));
      float[] smoothSums = filter.smooth(sums.values);
      float[] smoothWeights = filter.smooth(weights.values);
      float share = (float) Math.pow(LESS, window);
      for (int i = 0; i < totals.length; i++) {
        means.values[i] += share * smoothSums[i];
        totals[i] += share * smoothWeights[i];
      }
    }
    for (int i = 0; i < totals.length; i++) {
      means.values[i] /= totals[i];
    }
    return Resampler.resize(means, pixels.box, workers).values;
  }
}
