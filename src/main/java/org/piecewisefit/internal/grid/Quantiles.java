package org.piecewisefit.internal.grid;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.Comparator;
import java.util.List;
import java.util.function.ToDoubleFunction;

/** Order statistics. Each is NaN where there is nothing to order. */
public final class Quantiles {
  /** Most values that are sorted: enough for a quantile to within 1%. */
  private static final int SAMPLE = 1 << 14;

  /** The golden ratio's fraction, whose multiples never fall into step with an image's rows. */
  private static final double STRIDE = 0.6180339887498949;

  private Quantiles() {}

  /** The values that are not NaN, in order; an evenly spread sample of them if they are many. */
  public static double[] sortedSample(float[] values) {
    int count = 0;
    int[] present = new int[values.length];
    for (int i = 0; i < values.length; i++) {
      present[count] = i;
      count += Float.isNaN(values[i]) ? 0 : 1;
    }
    double[] sample = new double[Math.min(SAMPLE, count)];
    for (int k = 0; k < sample.length; k++) {
      double turn = k * STRIDE;
      sample[k] = values[present[count <= SAMPLE ? k : (int) ((turn - Math.floor(turn)) * count)]];
    }
    Arrays.sort(sample);
    return sample;
  }

  /** The value below which the given share of the values lies. NaN values are left out. */
  public static double of(float[] values, double share) {
    double[] sorted = sortedSample(values);
    return sorted.length == 0 ? Double.NaN : sorted[(int) (share * (sorted.length - 1))];
  }

  /** The value at which half of the items' weight is reached. */
  public static <T> double median(
      Collection<T> items, ToDoubleFunction<T> value, ToDoubleFunction<T> weight) {
    List<T> sorted = new ArrayList<>(items);
    sorted.sort(Comparator.comparingDouble(value));
    double left = sorted.stream().mapToDouble(weight).sum() / 2;
    for (T item : sorted) {
      left -= weight.applyAsDouble(item);
      if (left <= 0) {
        return value.applyAsDouble(item);
      }
    }
    return Double.NaN;
  }
}
