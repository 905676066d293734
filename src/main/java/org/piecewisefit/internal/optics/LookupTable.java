package org.piecewisefit.internal.optics;

import java.util.Arrays;
import java.util.function.DoubleUnaryOperator;

/**
 * A function of one variable, tabulated for linear interpolation at positions one pixel apart.
 * There is a whole number of entries per pixel, so all those positions share one interpolation
 * weight.
 */
final class LookupTable {
  private final double[] values;
  private final int perPixel;

  /** The entry at the offset zero. */
  private final int middle;

  /** Tabulates a function that is constant beyond a radius. */
  LookupTable(DoubleUnaryOperator function, double radius, int perPixel) {
    this.perPixel = perPixel;
    middle = (int) Math.ceil(radius * perPixel) + 1;
    values = new double[2 * middle + 1];
    Arrays.setAll(values, k -> function.applyAsDouble((double) (k - middle) / perPixel));
  }

  /**
   * Reads the function at offset, offset + 1 and so on. The offset is at most a few pixels before
   * the table.
   */
  void read(double offset, double[] into, int count) {
    double position = Math.min(values.length, middle + offset * perPixel);
    int first = (int) Math.floor(position);
    double share = position - first;
    for (int i = 0, at = first; i < count; i++, at += perPixel) {
      int k = at < 0 ? 0 : Math.min(values.length - 2, at);
      into[i] = values[k] + share * (values[k + 1] - values[k]);
    }
  }
}
