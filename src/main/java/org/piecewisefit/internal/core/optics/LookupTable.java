package org.piecewisefit.internal.core.optics;

import java.util.function.DoubleUnaryOperator;
import org.piecewisefit.internal.core.image.Box;

/**
 * A function of one variable, tabulated for linear interpolation at positions one pixel apart.
 * There is a whole number of entries per pixel, so all those positions share one interpolation
 * weight.
 */
final class LookupTable {
  private final float[] values;
  private final int perPixel;

  /** The entry at the offset zero. */
  private final int middle;

  /** Tabulates a function that is constant beyond a radius. */
  LookupTable(DoubleUnaryOperator function, double radius, int perPixel) {
    this.perPixel = perPixel;
    middle = (int) Math.ceil(radius * perPixel) + 1;
    values = new float[2 * middle + 1];
    for (int k = 0; k < values.length; k++) {
      values[k] = (float) function.applyAsDouble((double) (k - middle) / perPixel);
    }
  }

  /** Reads the function at offset, offset + 1 and so on. */
  void read(double offset, float[] into, int count) {
    float[] table = values;
    int last = table.length - 1;
    double position = middle + offset * perPixel;
    int at = position < last ? Box.floor(position) : last;
    float share = (float) (position - at);
    int i = 0;
    for (; i < count && at < 0; i++, at += perPixel) {
      into[i] = table[0];
    }
    for (int step = perPixel; i < count && at < last; i++, at += step) {
      into[i] = table[at] + share * (table[at + 1] - table[at]);
    }
    for (; i < count; i++) {
      into[i] = table[last];
    }
  }
}
