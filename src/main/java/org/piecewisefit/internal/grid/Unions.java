package org.piecewisefit.internal.grid;

import java.util.stream.IntStream;

/** Items 0, 1 and so on, in sets that can be joined. */
public final class Unions {
  /** For each item, an earlier one of its set; the first names itself. */
  private final int[] earlier;

  /** Each item in a set of its own. */
  public Unions(int size) {
    earlier = IntStream.range(0, size).toArray();
  }

  public int size() {
    return earlier.length;
  }

  public void join(int one, int other) {
    int a = first(one);
    int b = first(other);
    earlier[Math.max(a, b)] = Math.min(a, b);
  }

  /** The first item of an item's set. */
  public int first(int item) {
    int first = item;
    while (earlier[first] != first) {
      earlier[first] = earlier[earlier[first]];
      first = earlier[first];
    }
    return first;
  }
}
