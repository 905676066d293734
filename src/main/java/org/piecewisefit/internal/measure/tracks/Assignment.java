package org.piecewisefit.internal.measure.tracks;

import java.util.AbstractMap.SimpleImmutableEntry;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.PriorityQueue;
import java.util.TreeMap;
import java.util.stream.IntStream;

/**
 * The assignment of rows to columns with the least total cost, by shortest augmenting paths (Jonker
 * and Volgenant 1987). A row may stay without a column, at no cost. The costs are sparse, and a
 * search visits only the columns that compete, so the time is about linear.
 */
final class Assignment {
  /**
   * For each row, the cost of each column that it may take. Row k also has the column -1 - k, which
   * stands for none.
   */
  private final List<Map<Integer, Double>> costs = new ArrayList<>();

  private final Map<Integer, Double> prices = new HashMap<>();
  private final Map<Integer, Integer> rowOfColumn = new HashMap<>();
  private final int[] columnOfRow;

  private Assignment(List<Map<Integer, Double>> given) {
    columnOfRow = new int[given.size()];
    for (Map<Integer, Double> row : given) {
      Map<Integer, Double> own = new TreeMap<>(row);
      own.put(-1 - costs.size(), 0.0);
      costs.add(own);
    }
  }

  /** For each row its column, or -1. */
  static int[] solve(List<Map<Integer, Double>> costs) {
    Assignment assignment = new Assignment(costs);
    IntStream.range(0, costs.size()).forEach(assignment::add);
    return Arrays.stream(assignment.columnOfRow).map(column -> Math.max(-1, column)).toArray();
  }

  /** Gives a row a column, along the cheapest chain of exchanges. */
  private void add(int first) {
    Map<Integer, Double> settled = new HashMap<>();
    Map<Integer, Double> distances = new HashMap<>();
    Map<Integer, Integer> reachedFrom = new HashMap<>();
    PriorityQueue<Map.Entry<Integer, Double>> front =
        new PriorityQueue<>(Map.Entry.comparingByValue());
    int row = first;
    double base = 0;
    int column;
    while (true) {
      for (int next : costs.get(row).keySet()) {
        double distance = base + reduced(row, next);
        if (!settled.containsKey(next)
            && distance < distances.getOrDefault(next, Double.POSITIVE_INFINITY)) {
          distances.put(next, distance);
          reachedFrom.put(next, row);
          front.add(new SimpleImmutableEntry<>(next, distance));
        }
      }
      do {
        column = front.remove().getKey();
      } while (settled.containsKey(column));
      settled.put(column, distances.get(column));
      if (!rowOfColumn.containsKey(column)) {
        break;
      }
      row = rowOfColumn.get(column);
      base = distances.get(column) - reduced(row, column);
    }
    double end = distances.get(column);
    settled.forEach((own, distance) -> prices.merge(own, distance - end, Double::sum));
    do {
      row = reachedFrom.get(column);
      int freed = columnOfRow[row];
      columnOfRow[row] = column;
      rowOfColumn.put(column, row);
      column = freed;
    } while (row != first);
  }

  private double reduced(int row, int column) {
    return costs.get(row).get(column) - prices.getOrDefault(column, 0.0);
  }
}
