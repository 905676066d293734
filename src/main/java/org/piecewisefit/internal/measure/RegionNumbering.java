package org.piecewisefit.internal.measure;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Set;
import java.util.SortedMap;
import java.util.TreeMap;

/** Decides which polygons become regions, and gives the regions their numbers. */
public final class RegionNumbering {
  /** The least area of a region or a hole, in square pixels. */
  final double minSize;

  /** By label from 1, the number that was given; null if the regions were found. */
  private final int[] numbers;

  private final Set<Integer> frozen;

  private RegionNumbering(int[] numbers, Set<Integer> frozen, double minSize) {
    this.numbers = numbers;
    this.frozen = frozen;
    this.minSize = minSize;
  }

  /** Each polygon that is large enough is a region. They are numbered in reading order. */
  public static RegionNumbering found(double minSize) {
    return new RegionNumbering(null, Collections.emptySet(), minSize);
  }

  /** The polygons of one label are one region, which is kept however small it is. */
  public static RegionNumbering given(int[] numbers, Set<Integer> frozen, double minSize) {
    return new RegionNumbering(numbers.clone(), frozen, minSize);
  }

  boolean isFrozen(RegionPolygon part) {
    return frozen.contains(part.source.label);
  }

  /** By number, each region's polygons, the largest first. */
  SortedMap<Integer, List<RegionPolygon>> regions(List<RegionPolygon> all) {
    List<RegionPolygon> parts = new ArrayList<>(all);
    parts.sort(
        numbers == null
            ? Comparator.comparingInt((RegionPolygon t) -> t.box.y0).thenComparingInt(t -> t.box.x0)
            : Comparator.comparingDouble((RegionPolygon t) -> -t.polygon.getArea()));
    SortedMap<Integer, List<RegionPolygon>> regions = new TreeMap<>();
    for (RegionPolygon part : parts) {
      int number = numbers == null ? regions.size() + 1 : numbers[part.source.label - 1];
      if (part.polygon.getArea() >= minSize || (numbers != null && !regions.containsKey(number))) {
        regions.computeIfAbsent(number, key -> new ArrayList<>()).add(part);
      }
    }
    return regions;
  }
}
