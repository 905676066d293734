package org.piecewisefit.internal.detect.network;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.stream.IntStream;
import org.piecewisefit.internal.core.image.Labels;
import org.piecewisefit.internal.core.image.UnionFind;

/**
 * Turns a {@link Prediction} into objects, by a watershed from the peaks of the depth. The depth is
 * lowered at contacts. Two basins are joined if the saddle between them is nearly as high as the
 * lower peak, since a long object has several peaks.
 */
final class PeakWatershed {
  /** The least height of the peak of an object that gets no score. A perfect peak has one. */
  static final double HIGH_PEAK = 0.48;

  /** The same for an object whose score decides whether it is kept. */
  static final double LOW_PEAK = 0.3;

  /** A saddle joins two basins of a plane from this share of the lower peak. */
  private static final double SADDLE = 0.55;

  /** Heights are sorted into so many levels. */
  private static final int LEVELS = 1024;

  private static final int HALF = Prediction.ONE / 2;

  /** By pixel, its level from zero up; -1 outside all objects. */
  private final short[] heights;

  /** The steps of the index along the axes, and then the number of all pixels. */
  private final int[] strides;

  private final double saddle;
  private final int[] labels;

  /**
   * The basins by their labels. Higher peaks get lower labels, so a set's first basin has its peak.
   */
  private final UnionFind basins = new UnionFind(1);

  private final List<Integer> peaks = new ArrayList<>(Collections.singletonList(0));

  /** Prepares for the {@link #height heights} of an array with two or three lengths. */
  PeakWatershed(short[] heights, double saddle, int... lengths) {
    this.heights = heights;
    this.saddle = saddle;
    strides = IntStream.concat(IntStream.of(1), IntStream.of(lengths)).toArray();
    Arrays.parallelPrefix(strides, (stride, length) -> stride * length);
    labels = new int[heights.length];
  }

  /** The objects on the prediction's box. Their labels run from 1. */
  static Labels objects(Prediction maps, double minPeak) {
    short[] heights = new short[maps.box.size()];
    for (int i = 0; i < heights.length; i++) {
      heights[i] =
          height(
              maps.at(Targets.INSIDE, i), maps.at(Targets.DEPTH, i), maps.at(Targets.CONTACT, i));
    }
    Labels objects = new Labels(maps.box);
    System.arraycopy(
        new PeakWatershed(heights, SADDLE, maps.box.width, maps.box.height).flood(minPeak),
        0,
        objects.values,
        0,
        heights.length);
    return objects;
  }

  /** The level of a pixel, from the values of its maps. */
  static short height(int inside, int depth, int contact) {
    int full = (Prediction.ONE + 1) * (Prediction.ONE + 1);
    return (short) (inside > HALF ? (1 + depth) * (Prediction.ONE - contact) * LEVELS / full : -1);
  }

  /**
   * The label of each pixel. They run from 1, for the objects whose peaks reach some share of a
   * perfect one.
   */
  int[] flood(double minPeak) {
    for (int pixel : highestFirst()) {
      add(pixel);
    }
    int[] numbers = new int[basins.size()];
    for (int basin = 1, count = 0; basin < numbers.length; basin++) {
      int first = basins.find(basin);
      numbers[basin] =
          first < basin ? numbers[first] : peaks.get(basin) >= minPeak * LEVELS ? ++count : 0;
    }
    Arrays.setAll(labels, i -> numbers[labels[i]]);
    return labels;
  }

  /** The pixels inside objects, by a counting sort. */
  private int[] highestFirst() {
    int[] inside = IntStream.range(0, labels.length).filter(i -> heights[i] >= 0).toArray();
    int[] starts = new int[LEVELS + 1];
    for (int pixel : inside) {
      starts[LEVELS - heights[pixel]]++;
    }
    Arrays.parallelPrefix(starts, Integer::sum);
    int[] sorted = new int[inside.length];
    for (int pixel : inside) {
      sorted[starts[LEVELS - 1 - heights[pixel]]++] = pixel;
    }
    return sorted;
  }

  /**
   * Gives a pixel to the basin of its highest neighbour, or to a new one, and joins the basins that
   * meet there.
   */
  private void add(int pixel) {
    int[] neighbours = new int[2 * (strides.length - 1)];
    for (int axis = 0; axis + 1 < strides.length; axis++) {
      int place = pixel % strides[axis + 1];
      neighbours[2 * axis] = place >= strides[axis] ? pixel - strides[axis] : pixel;
      neighbours[2 * axis + 1] =
          place + strides[axis] < strides[axis + 1] ? pixel + strides[axis] : pixel;
    }
    int highest = pixel;
    for (int other : neighbours) {
      if (labels[other] > 0 && (highest == pixel || heights[other] > heights[highest])) {
        highest = other;
      }
    }
    if (highest == pixel) {
      labels[pixel] = basins.add();
      peaks.add((int) heights[pixel]);
      return;
    }
    labels[pixel] = labels[highest];
    for (int other : neighbours) {
      if (labels[other] > 0 && labels[other] != labels[pixel]) {
        int lower = Math.max(basins.find(labels[other]), basins.find(labels[pixel]));
        if (heights[pixel] >= saddle * peaks.get(lower)) {
          basins.union(labels[other], labels[pixel]);
        }
      }
    }
  }
}
