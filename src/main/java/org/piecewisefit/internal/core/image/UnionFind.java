package org.piecewisefit.internal.core.image;

import java.util.Arrays;
import java.util.stream.IntStream;

/** Disjoint sets of the items 0, 1 and so on, by union-find with path halving. */
public final class UnionFind {
  /** For each item, a lower one of its set. The lowest has itself. */
  private int[] parents;

  private int size;

  /** Starts with each item in a set of its own. */
  public UnionFind(int size) {
    this.size = size;
    parents = IntStream.range(0, size).toArray();
  }

  /** The number of items. */
  public int size() {
    return size;
  }

  /** Adds an item in a set of its own, and returns it. */
  public int add() {
    if (size == parents.length) {
      parents = Arrays.copyOf(parents, 2 * size + 1);
    }
    parents[size] = size;
    return size++;
  }

  /** Joins the sets of two items. */
  public void union(int one, int other) {
    int a = find(one);
    int b = find(other);
    parents[Math.max(a, b)] = Math.min(a, b);
  }

  /** The lowest item of an item's set. */
  public int find(int item) {
    int root = item;
    while (parents[root] != root) {
      parents[root] = parents[parents[root]];
      root = parents[root];
    }
    return root;
  }
}
