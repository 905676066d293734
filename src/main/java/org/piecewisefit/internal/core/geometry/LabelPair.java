package org.piecewisefit.internal.core.geometry;

/** The labels of two regions, the lower first. It identifies the border between them. */
public final class LabelPair implements Comparable<LabelPair> {
  public final int low;
  public final int high;

  public LabelPair(int one, int other) {
    low = Math.min(one, other);
    high = Math.max(one, other);
  }

  /** Whether these are its two labels, in either order. */
  boolean separates(int one, int other) {
    return low == Math.min(one, other) && high == Math.max(one, other);
  }

  @Override
  public int compareTo(LabelPair other) {
    return high != other.high ? Integer.compare(high, other.high) : Integer.compare(low, other.low);
  }

  @Override
  public boolean equals(Object other) {
    return other instanceof LabelPair && compareTo((LabelPair) other) == 0;
  }

  @Override
  public int hashCode() {
    return 31 * high + low;
  }
}
