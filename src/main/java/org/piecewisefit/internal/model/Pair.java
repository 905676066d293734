package org.piecewisefit.internal.model;

/** The labels of two regions, in order. */
public final class Pair implements Comparable<Pair> {
  public final int low;
  public final int high;

  public Pair(int one, int other) {
    low = Math.min(one, other);
    high = Math.max(one, other);
  }

  @Override
  public int compareTo(Pair other) {
    return high != other.high ? Integer.compare(high, other.high) : Integer.compare(low, other.low);
  }

  @Override
  public boolean equals(Object other) {
    return other instanceof Pair && compareTo((Pair) other) == 0;
  }

  @Override
  public int hashCode() {
    return 31 * high + low;
  }
}
