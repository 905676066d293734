package org.piecewisefit.internal.profile;

import java.util.Arrays;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.IntStream;
import org.apache.commons.math3.stat.descriptive.rank.Median;
import org.piecewisefit.internal.grid.NoiseEstimates;

/** Values at rising positions, scaled to a range of one, with the deviation of their noise. */
final class Series {
  private static final int FEWEST = 8;

  /**
   * The least noise, as a share of the range. It is the error with which a few cubics approximate a
   * smooth function.
   */
  private static final double NOISELESS = 2e-4;

  /** In deviations of the noise, how far from its neighbours' median a value is an outlier. */
  private static final double GROSS = 3.5;

  final double[] x;
  final double[] y;
  final double offset;
  final double scale;
  final double noise;

  /**
   * Sorts the points, averages those at one position, and leaves out those that are not finite.
   *
   * @param robust whether outliers are replaced by the median of their neighbours
   */
  Series(double[] positions, double[] values, boolean robust) {
    if (positions.length != values.length) {
      throw new IllegalArgumentException("positions and values must be equally many");
    }
    Map<Double, double[]> sums = new TreeMap<>();
    for (int k = 0; k < values.length; k++) {
      if (Double.isFinite(positions[k] + values[k])) {
        double[] sum = sums.computeIfAbsent(positions[k] + 0.0, position -> new double[2]);
        sum[0] += values[k];
        sum[1]++;
      }
    }
    if (sums.size() < FEWEST) {
      throw new IllegalArgumentException(
          "a profile needs values at " + FEWEST + " or more positions, and has " + sums.size());
    }
    x = sums.keySet().stream().mapToDouble(position -> position).toArray();
    double[] read = sums.values().stream().mapToDouble(sum -> sum[0] / sum[1]).toArray();
    double[] kept = robust ? despeckle(read, deviation(read, 1)) : read;
    offset = Arrays.stream(kept).min().getAsDouble();
    double range = Arrays.stream(kept).max().getAsDouble() - offset;
    scale = range > 0 ? range : 1;
    y = Arrays.stream(kept).map(value -> (value - offset) / scale).toArray();
    // Interpolation and blur correlate neighbours, so the noise is also estimated two steps apart.
    double near = deviation(y, 1);
    noise =
        Math.max(
            NOISELESS, Math.max(near, Math.min(2 * near, deviation(y, y.length > 40 ? 2 : 1))));
  }

  int size() {
    return x.length;
  }

  /** The index of the first position past the given one. */
  int after(double position) {
    int found = Arrays.binarySearch(x, position);
    return found < 0 ? -found - 1 : found + 1;
  }

  /** The mean distance between positions. */
  double mesh() {
    return (x[size() - 1] - x[0]) / (size() - 1);
  }

  /** The noise, from third divided differences of samples that are {@code step} apart. */
  private double deviation(double[] values, int step) {
    double[] sizes = new double[values.length - 3 * step];
    for (int first = 0; first < sizes.length; first++) {
      double sum = 0;
      double squares = 0;
      for (int i = first; i <= first + 3 * step; i += step) {
        double weight = 1;
        for (int j = first; j <= first + 3 * step; j += step) {
          weight /= i == j ? 1 : (x[i] - x[j]) / mesh();
        }
        sum += weight * values[i];
        squares += weight * weight;
      }
      sizes[first] = sum / Math.sqrt(squares);
    }
    return NoiseEstimates.robustDeviation(sizes);
  }

  private static double[] despeckle(double[] values, double noise) {
    return IntStream.range(0, values.length)
        .mapToDouble(
            k -> {
              double median =
                  new Median().evaluate(values, Math.max(0, Math.min(values.length - 5, k - 2)), 5);
              return Math.abs(values[k] - median) > GROSS * noise ? median : values[k];
            })
        .toArray();
  }
}
