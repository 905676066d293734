package org.piecewisefit.internal.planes;

import java.util.Arrays;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntToDoubleFunction;
import java.util.stream.Collectors;

/** Turns the colours of an image into one value for each pixel. */
public final class Colours {
  private Colours() {}

  /**
   * The mean of those of red, green and blue that are not black all over. So grey stored as colour,
   * and a single colour, keep their values. A stained image gets the weights of {@link
   * StainContrast}.
   *
   * @param sample gives colour c of pixel i as sample 3 i + c
   */
  public static float[] grey(int pixels, IntToDoubleFunction sample) {
    float[] sum = new float[pixels];
    int lit = 0;
    for (int colour = 0; colour < 3; colour++) {
      boolean any = false;
      for (int i = 0; i < pixels; i++) {
        float value = (float) sample.applyAsDouble(3 * i + colour);
        sum[i] += value;
        any |= value != 0;
      }
      lit += any ? 1 : 0;
    }
    double[] weights = lit == 3 ? StainContrast.weights(pixels, sample).orElse(null) : null;
    for (int i = 0; lit > 1 && i < pixels; i++) {
      sum[i] = weights == null ? sum[i] / lit : weigh(weights, sample, i);
    }
    return sum;
  }

  private static float weigh(double[] weights, IntToDoubleFunction sample, int pixel) {
    double sum = 0;
    for (int colour = 0; colour < 3; colour++) {
      sum += weights[colour] * sample.applyAsDouble(3 * pixel + colour);
    }
    return (float) sum;
  }

  /**
   * The labels of a picture in which each object has a colour. Black is 0, and other colours are
   * numbered from 1 in reading order. A picture in grey, or in one of red, green and blue, keeps
   * its values.
   *
   * @param sample gives colour c of pixel i as sample 3 i + c
   */
  public static float[] labels(int pixels, IntToDoubleFunction sample) {
    Map<List<Double>, Integer> numbers = new LinkedHashMap<>();
    numbers.put(Arrays.asList(0.0, 0.0, 0.0), 0);
    float[] labels = new float[pixels];
    for (int i = 0; i < pixels; i++) {
      List<Double> colour =
          Arrays.asList(
              sample.applyAsDouble(3 * i),
              sample.applyAsDouble(3 * i + 1),
              sample.applyAsDouble(3 * i + 2));
      labels[i] = numbers.computeIfAbsent(colour, unused -> numbers.size());
    }
    // In such a picture every colour has the same channels lit, all at one value.
    long hues =
        numbers.keySet().stream()
            .skip(1)
            .map(c -> c.stream().map(v -> v / Collections.max(c)).collect(Collectors.toList()))
            .distinct()
            .count();
    boolean pure =
        numbers.keySet().stream()
            .allMatch(c -> c.stream().filter(v -> v > 0).distinct().count() <= 1);
    return hues <= 1 && pure ? grey(pixels, sample) : labels;
  }

  /** {@link #labels} or {@link #grey}. */
  public static float[] values(int pixels, IntToDoubleFunction sample, boolean asLabels) {
    return asLabels ? labels(pixels, sample) : grey(pixels, sample);
  }

  /** Colour c, from 0 for red, of a pixel packed as ImageJ and AWT do. */
  public static int component(int packed, int colour) {
    return (packed >> (16 - 8 * colour)) & 0xff;
  }
}
