package org.piecewisefit.internal.core.image;

import java.util.Arrays;

/**
 * Separable Gaussian smoothing that ignores missing pixels (normalised convolution). Sigma is in
 * pixels.
 */
public final class GaussianFilter {
  private final Box box;
  private final MissingPixels missing;
  private final float[] kernel;

  /**
   * For each pixel, the sum of the kernel over the pixels that have a value; NaN if it is missing.
   */
  private final float[] weight;

  /** Prepares to smooth arrays with the box and the missing pixels of {@code pattern}. */
  public GaussianFilter(Raster pattern, double sigma) {
    box = pattern.box;
    int radius = (int) Math.ceil(3 * sigma);
    kernel = new float[2 * radius + 1];
    for (int k = -radius; k <= radius; k++) {
      kernel[k + radius] = (float) Math.exp(-0.5 * k * k / (sigma * sigma));
    }
    missing = new MissingPixels(pattern.values);
    float[] ones = new float[box.size()];
    Arrays.fill(ones, 1);
    weight = missing.fill(convolve(missing.fill(ones, 0), true), Float.NaN);
  }

  /** Smooths an array. The result is NaN at the missing pixels. */
  public float[] smooth(float[] values) {
    float[] result = convolve(missing.fill(values.clone(), 0), false);
    float[] weights = weight;
    for (int i = 0; i < result.length; i++) {
      result[i] /= weights[i];
    }
    return result;
  }

  /**
   * Convolves down the columns and then along each row.
   *
   * @param mask whether the values are ones and zeros, so that most rows repeat and need no new sum
   */
  private float[] convolve(float[] values, boolean mask) {
    int width = box.width;
    int radius = kernel.length / 2;
    float[] result = new float[values.length];
    // Lines are copied so that the inner loop has one index, which the JIT vectorises.
    float[][] rows = new float[box.height + 2 * radius][];
    Arrays.fill(rows, new float[width]);
    float[] row = new float[width + 2 * radius];
    float[][] shifted = new float[kernel.length][width];
    float[] sum = new float[width];
    for (int y = 0, repeated = 0; y < box.height + radius; y++) {
      if (y < box.height) {
        rows[y + radius] = Arrays.copyOfRange(values, y * width, (y + 1) * width);
      }
      repeated =
          mask && y > 0 && Arrays.equals(rows[y + radius], rows[y + radius - 1]) ? repeated + 1 : 0;
      int first = (y - radius) * width;
      if (y > radius && repeated > 2 * radius) {
        System.arraycopy(result, first - width, result, first, width);
      } else if (y >= radius) {
        weigh(rows, y - radius, sum);
        System.arraycopy(sum, 0, row, radius, width);
        for (int k = 0; k < kernel.length; k++) {
          System.arraycopy(row, k, shifted[k], 0, width);
        }
        weigh(shifted, 0, sum);
        System.arraycopy(sum, 0, result, first, width);
      }
    }
    return result;
  }

  /** Sums some lines, from a given one on, weighted by the kernel. */
  private void weigh(float[][] lines, int first, float[] sum) {
    Arrays.fill(sum, 0);
    Vectors.addRows(sum, lines, first, kernel);
  }
}
