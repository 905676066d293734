package org.piecewisefit.internal.measure.spots;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.apache.commons.math3.stat.regression.SimpleRegression;
import org.piecewisefit.internal.core.image.NoiseEstimates;
import org.piecewisefit.internal.core.image.Quantiles;
import org.piecewisefit.internal.core.image.Raster;

/**
 * The variance of a pixel as a linear function of its expected value, as photon and read noise give
 * it. Where the noise is correlated, as in a denoised image, it is that of the white noise which
 * would look as rough at the scale of a spot. Immutable.
 */
final class NoiseModel {
  /**
   * The limits of the classes of value in which the variance is measured, as quantiles. Bright
   * pixels are few, so their classes are small.
   */
  private static final double[] CLASSES = {0, 0.25, 0.5, 0.75, 0.9, 0.97, 0.998};

  /** The most pixels that are looked at. */
  private static final int MAX_PIXELS = 1 << 15;

  /** The level of the darkest parts of the image. */
  final double darkest;

  private final double least;
  private final double intercept;
  private final double slope;

  /** The factor for the correlation. */
  private double inflation = 1;

  /** Measures the noise for spots of about some width, in pixels. */
  NoiseModel(Raster image, double width) {
    float[] differences = NoiseEstimates.fourthDifferences(image);
    SpotFilter filter = new SpotFilter(image, width);
    float[] level = filter.narrow.smooth(image.values);
    float[] ground = filter.wide.smooth(image.values);
    int stride = image.values.length / MAX_PIXELS | 1;
    List<Integer> pixels =
        IntStream.range(0, level.length)
            .filter(i -> i % stride == 0 && !Float.isNaN(differences[i]))
            .boxed()
            .sorted(Comparator.comparingDouble(i -> ground[i]))
            .collect(Collectors.toList());
    List<List<Integer>> classes = new ArrayList<>();
    for (int k = 1; k < CLASSES.length; k++) {
      classes.add(
          pixels.subList(
              (int) (CLASSES[k - 1] * pixels.size()), (int) (CLASSES[k] * pixels.size())));
    }
    classes.removeIf(List::isEmpty);
    SimpleRegression line = new SimpleRegression();
    DoubleSummaryStatistics variances = new DoubleSummaryStatistics();
    for (List<Integer> own : classes) {
      // The mean square is used, since the median of few photons may be zero.
      double variance =
          own.stream()
                  .mapToDouble(i -> differences[i] * differences[i])
                  .sorted()
                  .limit(own.size() - own.size() / 200)
                  .sum()
              / own.size();
      line.addData(own.stream().mapToDouble(i -> level[i]).sum() / own.size(), variance);
      variances.accept(variance);
    }
    boolean rises = line.getSlope() > 0;
    slope = rises ? line.getSlope() : 0;
    intercept = rises ? line.getIntercept() : variances.getAverage();
    darkest = Quantiles.of(ground, 0.02);
    // One bright speck must not set the least noise.
    double floor =
        NoiseEstimates.FLOOR * Math.max(NoiseEstimates.FLOOR, Quantiles.of(level, 0.995) - darkest);
    least = Math.max(classes.isEmpty() ? 0 : variances.getMin(), floor * floor);
    // Texture and spots raise this too, so the smoothest class counts.
    inflation =
        classes.stream()
            .map(
                own ->
                    own.stream()
                        .mapToDouble(
                            i ->
                                (level[i] - ground[i])
                                    / filter.gain
                                    / Math.sqrt(variance(level[i])))
                        .toArray())
            .mapToDouble(scores -> Math.max(1, Math.pow(NoiseEstimates.robustDeviation(scores), 2)))
            .min()
            .orElse(1);
  }

  double variance(double value) {
    return inflation * Math.max(least, intercept + slope * value);
  }
}
