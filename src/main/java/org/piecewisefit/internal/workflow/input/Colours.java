package org.piecewisefit.internal.workflow.input;

import java.util.Arrays;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntToDoubleFunction;
import java.util.stream.Collectors;

/** Reads packed colours, and pictures in which each colour is a label. */
public final class Colours {
  private Colours() {}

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
    return hues <= 1 && pure ? ColourMixture.values(pixels, sample) : labels;
  }

  /** Colour c, from 0 for red, of a pixel packed as ImageJ and AWT do. */
  public static int component(int packed, int colour) {
    return (packed >> (16 - 8 * colour)) & 0xff;
  }
}
