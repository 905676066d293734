package org.piecewisefit.internal.detect.cells;

import java.util.Collections;
import java.util.Comparator;
import java.util.function.IntToDoubleFunction;
import org.piecewisefit.internal.core.image.Raster;
import org.piecewisefit.internal.core.threads.Workers;

/**
 * The level at which uneven cells end: that whose contour has the most contrast. Glow round the
 * cells makes the low contours shallow, and so raises it.
 */
final class RimLevel {
  /**
   * The range that is searched, as shares of the cells' typical height, and its number of steps.
   */
  private static final double LOWEST = 0.06;

  private static final double HIGHEST = 0.5;
  private static final int STEPS = 20;

  /** A contrast is a slope over the level plus this share. */
  private static final double OFFSET = 0.05;

  private RimLevel() {}

  /** The level in an image that has no background, where cells have some typical height. */
  static double of(Raster light, double height) {
    double step = Math.log(HIGHEST / LOWEST) / STEPS;
    // The pixels of a step in value lie along a contour, with a density of one over the slope.
    double[] slopes = new double[STEPS];
    double[] squares = new double[STEPS];
    light.box.forEach(
        (x, y, i) -> {
          double share = light.values[i] / height;
          if (share >= LOWEST && share < HIGHEST) {
            int bin = Math.min(STEPS - 1, (int) (Math.log(share / LOWEST) / step));
            double slope =
                Math.hypot(
                    light.at(x + 1, y) - light.at(x - 1, y),
                    light.at(x, y + 1) - light.at(x, y - 1));
            slopes[bin] += slope > 0 ? slope : 0;
            squares[bin] += slope > 0 ? slope * slope : 0;
          }
        });
    IntToDoubleFunction level = bin -> LOWEST * Math.exp((bin + 0.5) * step);
    Comparator<Integer> byContrast =
        Comparator.comparingDouble(
            bin ->
                squares[bin]
                    / (slopes[bin] + Double.MIN_NORMAL)
                    / (level.applyAsDouble(bin) + OFFSET));
    return height * level.applyAsDouble(Collections.max(Workers.indices(STEPS), byContrast));
  }
}
