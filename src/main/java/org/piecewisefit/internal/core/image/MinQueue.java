package org.piecewisefit.internal.core.image;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/**
 * A binary heap of items with costs. It holds the costs in an array of their own, so that comparing
 * two does not load either item.
 */
final class MinQueue<T> {
  private final List<T> items = new ArrayList<>();

  /** In the order of the heap, each cost and the index of its item. */
  private double[] costs = new double[16];

  private int[] indices = new int[costs.length];
  private int size;

  boolean isEmpty() {
    return size == 0;
  }

  void add(T item, double cost) {
    if (size == costs.length) {
      costs = Arrays.copyOf(costs, 2 * size);
      indices = Arrays.copyOf(indices, 2 * size);
    }
    items.add(item);
    rise(size++, cost, items.size() - 1);
  }

  double leastCost() {
    return costs[0];
  }

  /** Removes the item with the least cost, and returns it. */
  T remove() {
    T least = items.get(indices[0]);
    double[] heap = costs;
    int[] own = indices;
    int last = --size;
    // The gap sinks to a leaf, with one comparison at each level. The last item seldom rises far
    // from there.
    int gap = 0;
    for (int child = 1; child < last; child = 2 * gap + 1) {
      child += heap[child + 1] < heap[child] ? 1 : 0;
      heap[gap] = heap[child];
      own[gap] = own[child];
      gap = child;
    }
    rise(gap, heap[last], own[last]);
    return least;
  }

  /** Puts an item into a gap, or above it. */
  private void rise(int gap, double cost, int index) {
    int at = gap;
    for (int parent = (at - 1) >> 1; at > 0 && cost < costs[parent]; parent = (at - 1) >> 1) {
      costs[at] = costs[parent];
      indices[at] = indices[parent];
      at = parent;
    }
    costs[at] = cost;
    indices[at] = index;
  }
}
