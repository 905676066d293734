package org.piecewisefit.internal.workflow.input;

import java.awt.image.IndexColorModel;
import java.util.Arrays;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;
import org.apache.commons.math3.stat.descriptive.SummaryStatistics;

/**
 * The palette of an indexed image. It is either a lookup table, which only colours values that are
 * the indices, or a list of the picture's colours, whose indices mean nothing.
 */
public final class Palette {
  /** A lookup table has at least this many different colours. A quantised picture is padded. */
  private static final int LEAST_COLOURS = 224;

  /** The greatest mean step between the entries of a lookup table, of 255. */
  private static final double GRADUAL = 12;

  /** A lookup table is nearly straight over this many entries; a sorted list of colours zigzags. */
  private static final int STRAIGHT = 4;

  /** The most that the path through all entries exceeds that through every few. */
  private static final double DETOUR = 1.25;

  /** The ratio from which one picture is clearly rougher than another. */
  private static final double ROUGHER = 2;

  /** About twice the number of pixels at which the roughness is measured. */
  private static final int SAMPLE = 40_000;

  private final int[] colours;

  /** A palette of packed colours. */
  public Palette(int[] colours) {
    this.colours = IntStream.of(colours).map(colour -> colour & 0xffffff).toArray();
  }

  public static Palette of(IndexColorModel model) {
    int[] colours = new int[model.getMapSize()];
    model.getRGBs(colours);
    return new Palette(colours);
  }

  public int colour(int index) {
    return colours[index];
  }

  public boolean hasColoursOf(Palette other) {
    return Arrays.equals(colours, other.colours);
  }

  public boolean isLookupTable() {
    int last = colours.length - 1;
    if (IntStream.rangeClosed(0, last).allMatch(k -> colours[k] * (long) last == 0xffffffL * k)) {
      return true;
    }
    // Tables such as HiLo mark their two ends with other colours.
    int end = 1 + (last - 2) / STRAIGHT * STRAIGHT;
    double length = length(1, end, 1);
    return IntStream.of(colours).distinct().count() >= LEAST_COLOURS
        && length < GRADUAL * last
        && length <= DETOUR * length(1, end, STRAIGHT);
  }

  /**
   * Whether a picture is clearly smoother in its colours than in its indices. That tells ImageJ's
   * "8-bit Color" from values under an irregular lookup table.
   *
   * @param index gives each pixel's index, in reading order
   */
  public boolean isQuantisationOf(int pixels, IntUnaryOperator index) {
    IntUnaryOperator brightness =
        i ->
            IntStream.range(0, 3)
                .map(c -> Colours.component(colours[index.applyAsInt(i)], c))
                .sum();
    return !isLookupTable() && roughness(pixels, index) > ROUGHER * roughness(pixels, brightness);
  }

  /** The squared differences between neighbours, over the variance. */
  private static double roughness(int pixels, IntUnaryOperator value) {
    SummaryStatistics values = new SummaryStatistics();
    double squares = 0;
    for (int i = 1; i < pixels; i += 1 + 2 * (pixels / SAMPLE)) {
      values.addValue(value.applyAsInt(i));
      squares += Math.pow(value.applyAsInt(i) - value.applyAsInt(i - 1), 2);
    }
    return squares / values.getVariance();
  }

  /** The length of the path through some entries, as the sum of the greatest change of a colour. */
  private double length(int from, int to, int stride) {
    double length = 0;
    for (int k = from; k < to; k += stride) {
      int step = 0;
      for (int c = 0; c < 3; c++) {
        int change = Colours.component(colours[k + stride], c) - Colours.component(colours[k], c);
        step = Math.max(step, Math.abs(change));
      }
      length += step;
    }
    return length;
  }
}
