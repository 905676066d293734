package org.piecewisefit.internal.measure.detail;

import org.piecewisefit.internal.core.image.GaussianFilter;
import org.piecewisefit.internal.core.image.NoiseEstimates;
import org.piecewisefit.internal.core.image.Raster;

/**
 * Measures at each pixel of a residual how much of it is noise, and how much is structure that the
 * fit left out. Both are local, since photon noise and texture follow the brightness.
 */
final class Structure {
  /**
   * The standard deviations of the smoothing that leaves structure, and of the windows, in pixels.
   */
  private static final double SMOOTHING = 1;

  private static final double WINDOW = 2.5;
  private static final double NOISE_WINDOW = 4;

  /** The share of white noise's variance that the smoothing leaves. */
  private static final float LEFT = (float) (1 / (4 * Math.PI * SMOOTHING * SMOOTHING));

  /**
   * The multiple of that from which a residual is kept in part, and from which it is kept whole.
   * Noise reaches the first in less than one pixel of a thousand.
   */
  private static final float SOME = 3.2f;

  private static final float ALL = 2 * SOME;

  /** The variance of the noise; NaN where the residual is missing. */
  final float[] noise;

  /** The variance of the smoothed residual that the noise does not explain. */
  final float[] excess;

  /** The share of the residual that is worth keeping, from 0 to 1. */
  final float[] kept;

  private final GaussianFilter smoothing;
  private final GaussianFilter window;

  /** Measures a residual, whose noise is taken to have at least some standard deviation. */
  Structure(Raster residual, double leastNoise) {
    smoothing = new GaussianFilter(residual, SMOOTHING);
    window = new GaussianFilter(residual, WINDOW);
    noise = noise(residual, leastNoise);
    excess = power(residual.values);
    kept = new float[noise.length];
    // Beside the frame and missing pixels, fewer pixels are averaged.
    Raster present = residual.on(residual.box.grow(3)).map(value -> Double.isNaN(value) ? 0 : 1);
    float[] shares =
        new Raster(present.box, new GaussianFilter(present, SMOOTHING).smooth(present.values))
            .on(residual.box)
            .values;
    for (int i = 0; i < kept.length; i++) {
      float ratio = excess[i] * shares[i] * shares[i] / (LEFT * noise[i]);
      kept[i] = ratio > ALL ? 1 : ratio > SOME ? (ratio - SOME) / (ALL - SOME) : 0;
      excess[i] = ratio > 1 ? excess[i] - LEFT * noise[i] : 0;
    }
  }

  /** The local mean square of some values, after the smoothing. */
  float[] power(float[] values) {
    return meanSquare(smoothing.smooth(values));
  }

  /** The local mean square of some values. */
  float[] meanSquare(float[] values) {
    float[] squares = new float[values.length];
    for (int i = 0; i < squares.length; i++) {
      squares[i] = values[i] * values[i];
    }
    return window.smooth(squares);
  }

  private static float[] noise(Raster residual, double least) {
    float[] sizes = NoiseEstimates.fourthDifferences(residual);
    float[] known = new float[sizes.length];
    for (int i = 0; i < sizes.length; i++) {
      known[i] = Float.isNaN(sizes[i]) ? 0 : 1;
      sizes[i] = Float.isNaN(sizes[i]) ? 0 : Math.abs(sizes[i]);
    }
    GaussianFilter around = new GaussianFilter(residual, NOISE_WINDOW);
    float[] variances = around.smooth(sizes);
    float[] counts = around.smooth(known);
    for (int i = 0; i < variances.length; i++) {
      double deviation =
          Math.max(least, Math.sqrt(Math.PI / 2) * variances[i] / (counts[i] + Float.MIN_NORMAL));
      variances[i] = (float) (deviation * deviation);
    }
    return variances;
  }
}
