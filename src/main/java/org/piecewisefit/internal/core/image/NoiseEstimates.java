package org.piecewisefit.internal.core.image;

import java.util.Arrays;

/**
 * Robust estimates of a standard deviation, from the median absolute value. NaN values are left
 * out.
 */
public final class NoiseEstimates {
  /**
   * The noise that is assumed of data that have none, as a share of the range of their values. A
   * stage that adds it to an estimate takes all of it. One that uses it as a lower limit takes a
   * part, since a limit that real noise falls below would hide faint edges.
   */
  public static final double FLOOR = 1e-3;

  /** The median absolute value of a standard normal variable. */
  private static final double MEDIAN_SIZE = 0.6745;

  private NoiseEstimates() {}

  /** The deviation of an image's white noise, from its second differences along the rows. */
  public static double fromSecondDifferences(Raster image) {
    float[] values = image.values;
    float[] differences = new float[Math.max(0, values.length - 2)];
    for (int i = 0; i < differences.length; i++) {
      differences[i] = values[i] - 2 * values[i + 1] + values[i + 2];
    }
    return robustDeviation(differences) / Math.sqrt(6);
  }

  /** The least step between two scaled values. In a mask or a drawing it is capped at 1/16. */
  public static double greyLevel(Raster image) {
    double[] sorted = Quantiles.sample(image.values);
    Arrays.sort(sorted);
    double step = 1.0 / 16;
    for (int i = 1; i < sorted.length; i++) {
      if (sorted[i] > sorted[i - 1]) {
        step = Math.min(step, sorted[i] - sorted[i - 1]);
      }
    }
    return step;
  }

  /** The standard deviation of residuals that are normal apart from outliers. */
  public static double robustDeviation(float[] residuals) {
    return robustDeviation(Quantiles.sample(residuals));
  }

  /** The same, from a sample with no NaN. */
  public static double robustDeviation(double[] sample) {
    return Quantiles.of(Arrays.stream(sample).map(Math::abs).toArray(), 0.5) / MEDIAN_SIZE;
  }

  /**
   * The fourth differences along both axes, scaled so that they keep the variance of white noise. A
   * blurred image adds very little to them. They are NaN within two pixels of a missing one.
   */
  public static float[] fourthDifferences(Raster image) {
    return differences(
        differences(image.values, 1, image.box.width), image.box.width, image.box.size());
  }

  /** The fourth differences with a step within lines of some length. */
  private static float[] differences(float[] values, int step, int length) {
    float[] result = new float[values.length];
    Arrays.fill(result, Float.NaN);
    float norm = (float) Math.sqrt(70);
    for (int line = 0; line < values.length; line += length) {
      for (int i = line + 2 * step; i < line + length - 2 * step; i++) {
        result[i] =
            (values[i - 2 * step]
                    + values[i + 2 * step]
                    - 4 * (values[i - step] + values[i + step])
                    + 6 * values[i])
                / norm;
      }
    }
    return result;
  }
}
