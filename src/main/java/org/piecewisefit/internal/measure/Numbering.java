package org.piecewisefit.internal.measure;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Set;
import java.util.SortedMap;
import java.util.TreeMap;

/** Decides which tiles are regions, and their numbers. */
public final class Numbering {
  /** The least area of a region or a hole, in square pixels. */
  final double minSize;

  /** By label from 1, the number that was given; null if the regions were found. */
  private final int[] numbers;

  private final Set<Integer> frozen;

  private Numbering(int[] numbers, Set<Integer> frozen, double minSize) {
    this.numbers = numbers;
    this.frozen = frozen;
    this.minSize = minSize;
  }

  /** Each tile that is large enough is a region. They are numbered in reading order. */
  public static Numbering found(double minSize) {
    return new Numbering(null, Collections.emptySet(), minSize);
  }

  /** The tiles of one label are one region, which is kept however small it is. */
  public static Numbering given(int[] numbers, Set<Integer> frozen, double minSize) {
    return new Numbering(numbers.clone(), frozen, minSize);
  }

  boolean isFrozen(Tile tile) {
    return frozen.contains(tile.part.label);
  }

  /** By number, each region's tiles, the largest first. */
  SortedMap<Integer, List<Tile>> regions(List<Tile> all) {
    List<Tile> tiles = new ArrayList<>(all);
    tiles.sort(
        numbers == null
            ? Comparator.comparingInt((Tile t) -> t.box.y0).thenComparingInt(t -> t.box.x0)
            : Comparator.comparingDouble((Tile t) -> -t.polygon.getArea()));
    SortedMap<Integer, List<Tile>> regions = new TreeMap<>();
    for (Tile tile : tiles) {
      int number = numbers == null ? regions.size() + 1 : numbers[tile.part.label - 1];
      if (tile.polygon.getArea() >= minSize || (numbers != null && !regions.containsKey(number))) {
        regions.computeIfAbsent(number, key -> new ArrayList<>()).add(tile);
      }
    }
    return regions;
  }
}
