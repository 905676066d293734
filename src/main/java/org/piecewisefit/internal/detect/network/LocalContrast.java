package org.piecewisefit.internal.detect.network;

import org.piecewisefit.internal.core.image.Box;
import org.piecewisefit.internal.core.image.GaussianFilter;
import org.piecewisefit.internal.core.image.Raster;
import org.piecewisefit.internal.core.image.Resampler;
import org.piecewisefit.internal.core.threads.Workers;

/**
 * An image's difference from its local mean, divided by its local standard deviation. It does not
 * depend on the image's offset and gain, and hardly on shading.
 */
final class LocalContrast {
  /** The local statistics are computed on an image that is smaller by at most this factor. */
  private static final double MAX_BINNING = 8;

  /** The variance that rounding errors stay below, for values with a range of one. */
  private static final double ROUNDING_VARIANCE = 1e-10;

  private LocalContrast() {}

  /**
   * The contrast within a Gaussian window, compressed beyond about two. Missing pixels get zero.
   *
   * @param floorShare the share of the whole image's variance that is added to the local one, so
   *     that the noise of an empty area is not amplified to the contrast of objects
   * @param leastVariance what the whole image's variance is taken to be at the least
   */
  static Raster of(
      Raster image, double sigma, double floorShare, double leastVariance, Workers workers) {
    float[] values = image.values;
    float[] contrast = localMean(image, sigma, workers);
    Raster squares = new Raster(image.box);
    double sum = 0;
    int count = 0;
    for (int i = 0; i < values.length; i++) {
      contrast[i] = values[i] - contrast[i];
      squares.values[i] = contrast[i] * contrast[i];
      if (!Float.isNaN(contrast[i])) {
        sum += squares.values[i];
        count++;
      }
    }
    float floor =
        (float)
            (floorShare * Math.max(leastVariance, sum / Math.max(1, count)) + ROUNDING_VARIANCE);
    float[] variance = localMean(squares, sigma, workers);
    for (int i = 0; i < values.length; i++) {
      float deviation = (float) Math.sqrt(variance[i] + floor);
      float ratio = contrast[i] / (deviation + 0.2f * Math.abs(contrast[i]));
      contrast[i] = Float.isNaN(ratio) ? 0 : ratio;
    }
    return new Raster(image.box, contrast);
  }

  private static float[] localMean(Raster image, double sigma, Workers workers) {
    double binning = Math.min(MAX_BINNING, sigma);
    Box small = Resampler.scaled(image.box, 1 / binning);
    Raster binned = Resampler.resize(image, small, workers);
    float[] smooth = new GaussianFilter(binned, sigma / binning).smooth(binned.values);
    return Resampler.resize(new Raster(small, smooth), image.box, workers).values;
  }
}
