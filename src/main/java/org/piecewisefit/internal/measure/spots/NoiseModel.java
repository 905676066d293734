package org.piecewisefit.internal.measure.spots;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import org.apache.commons.math3.stat.regression.SimpleRegression;
import org.piecewisefit.internal.core.image.NoiseEstimates;
import org.piecewisefit.internal.core.image.Raster;

/**
 * The variance of a pixel as a linear function of its expected value, as photon and read noise give
 * it. Immutable.
 */
final class NoiseModel {
  /**
   * The limits of the classes of value in which the variance is measured, as quantiles. Bright
   * pixels are few, so their classes are small.
   */
  private static final double[] CLASSES = {0, 0.25, 0.5, 0.75, 0.9, 0.97, 1};

  /** The most pixels that are looked at. */
  private static final int MAX_PIXELS = 1 << 16;

  private final double least;
  private final double intercept;
  private final double slope;

  /** Measures the noise with Immerkaer's mask of 3 x 3, to which smooth light adds little. */
  NoiseModel(Raster image) {
    List<double[]> pixels = new ArrayList<>();
    for (int i = 0; i < image.values.length; i += image.values.length / MAX_PIXELS | 1) {
      double mean = 0;
      double rough = 0;
      for (int k = 0; k < 9; k++) {
        float value = image.at(image.box.x(i) + k % 3 - 1, image.box.y(i) + k / 3 - 1);
        mean += value / 9;
        rough += (k % 3 == 1 ? -2 : 1) * (k / 3 == 1 ? -2 : 1) * value / 6;
      }
      if (!Double.isNaN(mean)) {
        pixels.add(new double[] {mean, rough});
      }
    }
    pixels.sort(Comparator.comparingDouble(pixel -> pixel[0]));
    SimpleRegression line = new SimpleRegression();
    double lowest = Double.POSITIVE_INFINITY;
    double sum = 0;
    for (int k = 1; k < CLASSES.length; k++) {
      List<double[]> own =
          pixels.subList(
              (int) (CLASSES[k - 1] * pixels.size()), (int) (CLASSES[k] * pixels.size()));
      if (!own.isEmpty()) {
        // The mean square is used, since the median of few photons may be zero.
        double variance =
            own.stream()
                    .mapToDouble(pixel -> pixel[1] * pixel[1])
                    .sorted()
                    .limit(own.size() - own.size() / 200)
                    .sum()
                / own.size();
        line.addData(own.get(own.size() / 2)[0], variance);
        lowest = Math.min(lowest, variance);
        sum += variance;
      }
    }
    boolean rises = line.getSlope() > 0;
    slope = rises ? line.getSlope() : 0;
    intercept = rises ? line.getIntercept() : sum / Math.max(1, line.getN());
    least = Math.max(lowest, NoiseEstimates.FLOOR * NoiseEstimates.FLOOR);
  }

  double variance(double value) {
    return Math.max(least, intercept + slope * value);
  }
}
