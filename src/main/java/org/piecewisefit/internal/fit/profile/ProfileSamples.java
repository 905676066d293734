package org.piecewisefit.internal.fit.profile;

import java.util.Arrays;
import java.util.Map;
import java.util.OptionalDouble;
import java.util.TreeMap;
import java.util.stream.IntStream;
import org.apache.commons.math3.stat.descriptive.rank.Median;

/** Values at rising positions, scaled to a range of one, with the deviation of their noise. */
final class ProfileSamples {
  private static final int FEWEST = 8;

  /** In deviations of the noise, how far from its neighbours' median a value is an outlier. */
  private static final double GROSS = 3.5;

  final double[] x;
  final double[] y;
  final double offset;
  final double scale;

  /** For each value, one over the standard deviation of its noise. */
  final double[] weights;

  /**
   * Sorts the points, averages those at one position, and leaves out those that are not finite.
   *
   * @param robust whether outliers are replaced by the median of their neighbours
   * @param noise the standard deviation of the values, if it is not to be estimated
   */
  ProfileSamples(double[] positions, double[] values, boolean robust, OptionalDouble noise) {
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
    double[] kept = robust ? despeckle(read, ProfileNoise.white(x, read)) : read;
    offset = Arrays.stream(kept).min().getAsDouble();
    double range = Arrays.stream(kept).max().getAsDouble() - offset;
    scale = range > 0 ? range : 1;
    y = Arrays.stream(kept).map(value -> (value - offset) / scale).toArray();
    double[] deviations = ProfileNoise.deviations(x, y);
    weights =
        Arrays.stream(deviations)
            .map(own -> noise.isPresent() ? scale / noise.getAsDouble() : 1 / own)
            .toArray();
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
