package org.piecewisefit.internal.core.image;

import java.util.Arrays;
import java.util.Collection;
import java.util.Comparator;
import java.util.function.ToDoubleFunction;
import org.apache.commons.math3.stat.descriptive.rank.Percentile;
import org.apache.commons.math3.stat.descriptive.rank.Percentile.EstimationType;

/** Quantiles and weighted medians. Each is NaN for an empty input. */
public final class Quantiles {
  /** The most values that are sampled. They give a quantile to within 1%. */
  private static final int SAMPLE = 1 << 14;

  /** The fractional part of the golden ratio. Its multiples do not alias with an image's rows. */
  private static final double STRIDE = 0.6180339887498949;

  private Quantiles() {}

  /** The values that are not NaN; an evenly spread sample of them if they are many. */
  public static double[] sample(float[] values) {
    int count = count(values);
    return sample(values, count, count);
  }

  /**
   * One block's part of a sample, for a block with {@code count} of the image's {@code whole}
   * values.
   */
  public static double[] sample(float[] values, int count, int whole) {
    // One value is taken from each run of this many, at a place that keeps changing.
    int run = (whole - 1) / SAMPLE + 1;
    float[] present = count == values.length ? values : withoutNaN(values, count);
    double[] sample = new double[count / run];
    for (int k = 0; k < sample.length; k++) {
      double turn = k * STRIDE;
      sample[k] = present[k * run + (int) ((turn - Math.floor(turn)) * run)];
    }
    return sample;
  }

  private static float[] withoutNaN(float[] values, int count) {
    float[] present = new float[count];
    for (int i = 0, k = 0; k < count; i++) {
      present[k] = values[i];
      k += Float.isNaN(values[i]) ? 0 : 1;
    }
    return present;
  }

  /** The number of values that are not NaN. */
  public static int count(float[] values) {
    int count = 0;
    for (float value : values) {
      count += Float.isNaN(value) ? 0 : 1;
    }
    return count;
  }

  /** The value below which the given share of the values lies. NaN values are left out. */
  public static double of(float[] values, double share) {
    return of(sample(values), share);
  }

  /** The value below which the given share, above zero, of a sample lies. */
  public static double of(double[] sample, double share) {
    return new Percentile().withEstimationType(EstimationType.R_7).evaluate(sample, 100 * share);
  }

  /** The value at which half of the items' weight is reached. */
  public static <T> double median(
      Collection<T> items, ToDoubleFunction<T> value, ToDoubleFunction<T> weight) {
    double[][] pairs =
        items.stream()
            .map(item -> new double[] {value.applyAsDouble(item), weight.applyAsDouble(item)})
            .sorted(Comparator.comparingDouble(pair -> pair[0]))
            .toArray(double[][]::new);
    double left = Arrays.stream(pairs).mapToDouble(pair -> pair[1]).sum() / 2;
    for (double[] pair : pairs) {
      left -= pair[1];
      if (left <= 0) {
        return pair[0];
      }
    }
    return Double.NaN;
  }
}
