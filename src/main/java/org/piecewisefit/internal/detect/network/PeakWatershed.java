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

  /** A saddle joins two basins from this share of the lower peak. */
  private static final double SADDLE = 0.55;

  /** Heights are sorted into so many levels. */
  private static final int LEVELS = 1024;

  private static final int HALF = Prediction.ONE / 2;

  private final Prediction maps;
  private final Labels labels;

  /**
   * The basins by their labels. Higher peaks get lower labels, so a set's first basin has its peak.
   */
  private final UnionFind basins = new UnionFind(1);

  private final List<Integer> peaks = new ArrayList<>(Collections.singletonList(0));

  private PeakWatershed(Prediction maps) {
    this.maps = maps;
    labels = new Labels(maps.box);
  }

  /** The objects on the prediction's box. Their labels run from 1. */
  static Labels objects(Prediction maps, double minPeak) {
    return new PeakWatershed(maps).flood(minPeak);
  }

  private Labels flood(double minPeak) {
    for (int pixel : highestFirst()) {
      add(pixel);
    }
    int[] numbers = new int[basins.size()];
    for (int basin = 1, count = 0; basin < numbers.length; basin++) {
      int first = basins.find(basin);
      numbers[basin] =
          first < basin ? numbers[first] : peaks.get(basin) >= minPeak * LEVELS ? ++count : 0;
    }
    Arrays.setAll(labels.values, i -> numbers[labels.values[i]]);
    return labels;
  }

  /** The pixels inside objects, by a counting sort. */
  private int[] highestFirst() {
    int[] inside =
        IntStream.range(0, labels.values.length)
            .filter(i -> maps.at(Targets.INSIDE, i) > HALF)
            .toArray();
    int[] starts = new int[LEVELS + 1];
    for (int pixel : inside) {
      starts[LEVELS - height(pixel)]++;
    }
    Arrays.parallelPrefix(starts, Integer::sum);
    int[] sorted = new int[inside.length];
    for (int pixel : inside) {
      sorted[starts[LEVELS - 1 - height(pixel)]++] = pixel;
    }
    return sorted;
  }

  /**
   * Gives a pixel to the basin of its highest neighbour, or to a new one, and joins the basins that
   * meet there.
   */
  private void add(int pixel) {
    int width = labels.box.width;
    int x = pixel % width;
    int[] values = labels.values;
    int[] neighbours = {
      x > 0 ? pixel - 1 : pixel,
      x + 1 < width ? pixel + 1 : pixel,
      pixel >= width ? pixel - width : pixel,
      pixel + width < values.length ? pixel + width : pixel
    };
    int highest = pixel;
    for (int other : neighbours) {
      if (values[other] > 0 && (highest == pixel || height(other) > height(highest))) {
        highest = other;
      }
    }
    if (highest == pixel) {
      values[pixel] = basins.add();
      peaks.add(height(pixel));
      return;
    }
    values[pixel] = values[highest];
    for (int other : neighbours) {
      if (values[other] > 0 && values[other] != values[pixel]) {
        int lower = Math.max(basins.find(values[other]), basins.find(values[pixel]));
        if (height(pixel) >= SADDLE * peaks.get(lower)) {
          basins.union(values[other], values[pixel]);
        }
      }
    }
  }

  /** From zero to one less than the number of levels. */
  private int height(int pixel) {
    int full = (Prediction.ONE + 1) * (Prediction.ONE + 1);
    return (1 + maps.at(Targets.DEPTH, pixel))
        * (Prediction.ONE - maps.at(Targets.CONTACT, pixel))
        * LEVELS
        / full;
  }
}
