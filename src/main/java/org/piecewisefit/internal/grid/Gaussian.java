package org.piecewisefit.internal.grid;

import java.util.Arrays;

/** Gaussian smoothing that averages only the values that are there. */
public final class Gaussian {
  private final Raster pattern;
  private final float[] kernel;
  private final float[] weight;

  /** Prepares to smooth arrays with the box and the missing pixels of {@code pattern}. */
  public Gaussian(Raster pattern, double sigma) {
    this.pattern = pattern;
    int radius = (int) Math.ceil(3 * sigma);
    kernel = new float[2 * radius + 1];
    for (int k = -radius; k <= radius; k++) {
      kernel[k + radius] = (float) Math.exp(-0.5 * k * k / (sigma * sigma));
    }
    float[] present = new float[pattern.values.length];
    for (int i = 0; i < present.length; i++) {
      present[i] = Float.isNaN(pattern.values[i]) ? 0 : 1;
    }
    weight = convolve(present);
  }

  /** Smooths an array. The result is NaN at the missing pixels. */
  public float[] smooth(float[] values) {
    float[] present = new float[values.length];
    for (int i = 0; i < present.length; i++) {
      present[i] = Float.isNaN(pattern.values[i]) ? 0 : values[i];
    }
    float[] result = convolve(present);
    for (int i = 0; i < result.length; i++) {
      result[i] = Float.isNaN(pattern.values[i]) ? Float.NaN : result[i] / weight[i];
    }
    return result;
  }

  private float[] convolve(float[] values) {
    int width = pattern.box.width;
    int height = pattern.box.height;
    int radius = kernel.length / 2;
    float[] result = new float[values.length];
    float[] row = new float[width + 2 * radius];
    float[] line = new float[width];
    float[] sum = new float[width];
    // Lines are copied so that the inner loop has one index, which the JIT vectorises.
    for (int y = 0; y < height; y++) {
      for (int k = Math.max(-radius, -y); k <= Math.min(radius, height - 1 - y); k++) {
        System.arraycopy(values, (y + k) * width, line, 0, width);
        addScaled(sum, kernel[k + radius], line);
      }
      drain(sum, row, radius);
      for (int k = 0; k < kernel.length; k++) {
        System.arraycopy(row, k, line, 0, width);
        addScaled(sum, kernel[k], line);
      }
      drain(sum, result, y * width);
    }
    return result;
  }

  private static void addScaled(float[] sum, float factor, float[] line) {
    for (int x = 0; x < sum.length; x++) {
      sum[x] += factor * line[x];
    }
  }

  private static void drain(float[] sum, float[] into, int offset) {
    System.arraycopy(sum, 0, into, offset, sum.length);
    Arrays.fill(sum, 0);
  }
}
