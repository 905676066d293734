package org.piecewisefit.internal.files;

import java.util.Arrays;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;
import org.piecewisefit.internal.planes.Colours;

/**
 * The palette of an indexed image. It is either a lookup table, which only colours values that are
 * the indices, or a list of the picture's colours, whose indices mean nothing.
 */
final class Palette {
  /** The greatest mean step between the entries of a lookup table, of 255. */
  private static final double GRADUAL = 12;

  private final int[] colours;

  /** A palette of packed colours. */
  Palette(int[] colours) {
    this.colours = colours.clone();
  }

  /** The pixels' values. */
  float[] values(int pixels, IntUnaryOperator index) {
    if (isLookupTable()) {
      return Colours.grey(pixels, k -> k % 3 == 0 ? index.applyAsInt(k / 3) : 0);
    }
    return Colours.grey(pixels, k -> Colours.component(colours[index.applyAsInt(k / 3)], k % 3));
  }

  private boolean isLookupTable() {
    int[] steps = IntStream.range(1, colours.length).map(this::step).toArray();
    if (Arrays.stream(colours).allMatch(c -> (c & 0xffffff) == (c & 0xff) * 0x010101)) {
      // Greys in even steps are the plain or the inverting table.
      return Arrays.stream(steps).allMatch(step -> step == steps[0] && step > 0);
    }
    return Arrays.stream(steps).average().orElse(0) < GRADUAL;
  }

  private int step(int entry) {
    return IntStream.range(0, 3)
        .map(c -> Colours.component(colours[entry], c) - Colours.component(colours[entry - 1], c))
        .map(Math::abs)
        .max()
        .getAsInt();
  }
}
