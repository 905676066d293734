package org.piecewisefit.internal.measure.plane;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.SortedMap;
import java.util.TreeMap;
import org.piecewisefit.result.Flag;
import org.piecewisefit.settings.Model;
import org.piecewisefit.settings.Settings;

/** Decides which polygons become regions, and gives the regions their numbers. */
public final class RegionNumbering {
  /**
   * A part that breaks off a detected object, with less than this share of its area, is dropped.
   */
  private static final double FRAGMENT = 0.3;

  /** The least area of a region, and of a hole, in square pixels. */
  private final double minSize;

  final double leastHole;

  /** A part with less than this share of the area of its label's largest is dropped. */
  private final double minShare;

  /** By label from 1, the number that was given; null if the regions were found. */
  private final int[] numbers;

  /** The labels whose outlines were not fitted, with their flags. */
  private final Map<Integer, Flag> frozen;

  private RegionNumbering(
      int[] numbers, Map<Integer, Flag> frozen, double minShare, Settings settings) {

    this.numbers = numbers;
    this.frozen = frozen;
    boolean objects = settings.model() == Model.JUMP;
    minSize = objects || numbers != null ? settings.minSize() : 0;
    this.minShare = objects ? minShare : 0;
    leastHole = objects && settings.fillHoles() ? Double.POSITIVE_INFINITY : minSize;
  }

  /** Each polygon that is large enough is a region. They are numbered in reading order. */
  public static RegionNumbering found(Settings settings) {
    return found(Collections.emptyMap(), settings);
  }

  /** As {@link #found}, where some labels have kept the detector's outline. */
  public static RegionNumbering found(Map<Integer, Flag> unrefined, Settings settings) {
    return new RegionNumbering(null, unrefined, FRAGMENT, settings);
  }

  /** The polygons of one label are one region, which is kept however small it is. */
  public static RegionNumbering given(int[] numbers, Map<Integer, Flag> frozen, Settings settings) {
    return new RegionNumbering(numbers.clone(), frozen, 0, settings);
  }

  /** Why a region's outline was not fitted; {@link Flag#NONE} if it was. */
  Flag flag(RegionPolygon part) {
    return frozen.getOrDefault(part.source.label, Flag.NONE);
  }

  /** By number, each region's polygons, the largest first. */
  SortedMap<Integer, List<RegionPolygon>> regions(List<RegionPolygon> all) {
    List<RegionPolygon> parts = new ArrayList<>(all);
    parts.sort(
        numbers == null
            ? Comparator.comparingInt((RegionPolygon t) -> t.box.y0).thenComparingInt(t -> t.box.x0)
            : Comparator.comparingDouble((RegionPolygon t) -> -t.polygon.getArea()));
    Map<Integer, Double> largest = new HashMap<>();
    parts.forEach(part -> largest.merge(part.source.label, part.polygon.getArea(), Math::max));
    parts.removeIf(part -> part.polygon.getArea() < minShare * largest.get(part.source.label));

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
