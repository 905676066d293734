package org.piecewisefit.internal.core.image;

import java.util.Arrays;
import java.util.BitSet;

/** The places at which an array is NaN. Immutable. */
public final class MissingPixels {
  private final BitSet missing = new BitSet();

  public MissingPixels(float[] values) {
    for (int i = 0; i < values.length; i++) {
      int from = i;
      while (i < values.length && Float.isNaN(values[i])) {
        i++;
      }
      if (i > from) {
        missing.set(from, i);
      }
    }
  }

  /** Puts a value at those places of an array, and returns the array. */
  public float[] fill(float[] values, float value) {
    for (int from = missing.nextSetBit(0), to; from >= 0; from = missing.nextSetBit(to)) {
      to = missing.nextClearBit(from);
      Arrays.fill(values, from, to, value);
    }
    return values;
  }
}
