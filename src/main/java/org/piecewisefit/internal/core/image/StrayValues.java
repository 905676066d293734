package org.piecewisefit.internal.core.image;

import java.util.Comparator;
import java.util.Map;
import java.util.NavigableMap;
import java.util.TreeMap;

/**
 * Finds the values that stand for "no data", such as -9999, or that a fault has made. They lie far
 * beyond all others, with nothing between. Blur gives a real object values between its own and the
 * background's.
 */
public final class StrayValues {
  /**
   * The least gap to the other values, as a multiple of their range, if only a few pixels lie
   * beyond it.
   */
  private static final double GAP = 20;

  /** A few pixels are at most this many, and this share of all. */
  private static final int FEW = 4;

  private static final double FEW_SHARE = 1e-4;

  /**
   * The same for any number of pixels. A float would keep hardly any digits of the other values.
   */
  private static final double WIDE_GAP = 1e5;

  /** The most different values at each end that can be stray. */
  private static final int MAX_VALUES = 8;

  /** The most extreme values at each end, with their numbers of pixels. */
  private final NavigableMap<Double, Integer> lowest = new TreeMap<>();

  private final NavigableMap<Double, Integer> highest = new TreeMap<>(Comparator.reverseOrder());
  private double lowLimit = Double.POSITIVE_INFINITY;
  private double highLimit = Double.NEGATIVE_INFINITY;
  private long count;

  /** Takes in a finite value. */
  public void add(double value) {
    count++;
    if (value <= lowLimit) {
      lowLimit = add(lowest, value, lowLimit);
    }
    if (value >= highLimit) {
      highLimit = add(highest, value, highLimit);
    }
  }

  /** The range of the values that are not stray. */
  public ValueRange range() {
    ValueRange range = new ValueRange();
    if (count > 0) {
      range.add(end(lowest, highest));
      range.add(end(highest, lowest));
    }
    return range;
  }

  /** Returns the limit beyond which a value is among the extremes. */
  private static double add(NavigableMap<Double, Integer> extremes, double value, double limit) {
    extremes.merge(value, 1, Integer::sum);
    if (extremes.size() > MAX_VALUES + 1) {
      extremes.pollLastEntry();
      return extremes.lastKey();
    }
    return limit;
  }

  /** The most extreme value at one end that is not stray. */
  private double end(NavigableMap<Double, Integer> extremes, NavigableMap<Double, Integer> others) {
    double end = extremes.firstKey();
    double before = end;
    long beyond = 0;
    for (Map.Entry<Double, Integer> next : extremes.entrySet()) {
      // The other end may have strays too, so the range is taken without them. Few levels are a
      // drawing.
      boolean hasLevels =
          extremes.comparator() == null
              ? next.getKey() < others.lastKey()
              : next.getKey() > others.lastKey();
      double gap = beyond <= Math.max(FEW, FEW_SHARE * count) ? GAP : WIDE_GAP;
      if (hasLevels
          && Math.abs(before - next.getKey()) > gap * Math.abs(next.getKey() - others.lastKey())) {
        end = next.getKey();
      }
      before = next.getKey();
      beyond += next.getValue();
    }
    return end;
  }
}
