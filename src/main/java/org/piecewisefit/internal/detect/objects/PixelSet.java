package org.piecewisefit.internal.detect.objects;

import java.util.Arrays;
import java.util.List;
import org.piecewisefit.internal.core.image.Box;
import org.piecewisefit.internal.core.image.LabelRuns;
import org.piecewisefit.internal.core.image.Labels;

/** A connected set of a tile's pixels, with its moments, its convex hull and its holes. */
final class PixelSet {
  /** The pixels, by their index in the tile. */
  final int[] pixels;

  final Box bounds;

  final Runs runs;

  final Moments moments;

  /** The number of pixel sides on the outline. */
  final int sides;

  /** The number of holes, from the Euler characteristic. */
  final int holes;

  private final Box tile;

  PixelSet(int[] pixels, Box tile) {
    this.pixels = pixels;
    this.tile = tile;
    runs = new Runs(pixels, tile);
    moments = new Moments(runs);
    bounds = moments.bounds;
    // The pairs of runs that touch, and the pairs of pixels of which one is below the other.
    int touching = 0;
    int stacked = 0;
    for (int above = 0, below = 0; below < runs.count; ) {
      int gap = runs.rows[below] - runs.rows[above];
      int shared =
          Math.min(runs.tos[above], runs.tos[below])
              - Math.max(runs.froms[above], runs.froms[below]);
      if (gap == 1 && shared > 0) {
        touching++;
        stacked += shared;
      }
      if (gap > 1 || (gap == 1 && runs.tos[above] < runs.tos[below])) {
        above++;
      } else {
        below++;
      }
    }
    sides = 2 * (runs.count + pixels.length - stacked);
    holes = 1 - (runs.count - touching);
  }

  int area() {
    return pixels.length;
  }

  /** The area over that of the convex hull. */
  double solidity() {
    double[] lefts = new double[bounds.height];
    double[] rights = new double[bounds.height];
    for (int k = 0, last = runs.count - 1; k <= last; k++) {
      lefts[runs.rows[last - k] - bounds.y0] = bounds.x0 - runs.froms[last - k];
      rights[runs.rows[k] - bounds.y0] = runs.tos[k] - bounds.x0;
    }
    return area() / (sumOfUpperHull(lefts) + sumOfUpperHull(rights));
  }

  /**
   * How much narrower it is at its waist than on both sides of that, from 0 to 1. Widths are taken
   * across the long axis.
   */
  double waist() {
    float[] counts = countsAlongAxis();
    float[] widths = counts.clone();
    // Smoothing removes the ripple that the grid leaves at an oblique axis.
    for (int k = 1; k < widths.length - 1; k++) {
      widths[k] = (counts[k - 1] + 4 * counts[k] + counts[k + 1]) / 6;
    }
    float[] before = widths.clone();
    for (int k = 1; k < widths.length; k++) {
      before[k] = before[k] > before[k - 1] ? before[k] : before[k - 1];
    }
    double least = 1;
    float after = 0;
    for (int k = widths.length - 2; k > 0; k--) {
      after = widths[k] > after ? widths[k] : after;
      double beside = (before[k] < after ? before[k] : after) + 0.5;
      // The pixel that is added keeps the grid from making a waist in a thin shape.
      if (widths[k] + 1 < least * beside) {
        least = (widths[k] + 1) / beside;
      }
    }
    return 1 - least;
  }

  /** A histogram of the pixels' positions along the long axis. Each is shared between two bins. */
  private float[] countsAlongAxis() {
    float cos = (float) Math.cos(moments.axis);
    float sin = (float) Math.sin(moments.axis);
    int origin = 2 + (int) Math.max(0, -sin * bounds.height);
    float[] counts = new float[(int) (cos * bounds.width + Math.abs(sin) * bounds.height) + 7];
    for (int k = 0; k < runs.count; k++) {
      float along = origin + cos * (runs.froms[k] - bounds.x0) + sin * (runs.rows[k] - bounds.y0);
      for (int left = runs.tos[k] - runs.froms[k]; left > 0; left--, along += cos) {
        int bin = (int) along;
        counts[bin] += bin + 1 - along;
        counts[bin + 1] += along - bin;
      }
    }
    return counts;
  }

  /** The pixels of each hole. */
  List<int[]> holePixels() {
    Labels outside = new Labels(bounds.grow(1));
    Arrays.fill(outside.values, 1);
    draw(outside, 0);
    LabelRuns parts = new LabelRuns(outside).components();
    int[] areas = parts.areas();
    int[][] found = new int[areas.length][];
    Arrays.setAll(found, part -> new int[part > 1 ? areas[part] : 0]);
    // Part 1 has the first pixel of the box, and is therefore the outside.
    parts.forEach(
        bounds,
        (y, from, to, part) -> {
          for (int x = from; x < to && part > 1; x++) {
            found[part][--areas[part]] = tile.index(x, y);
          }
        });
    return Arrays.asList(found).subList(2, found.length);
  }

  /** Gives its pixels a label, on a box that holds them all. */
  void draw(Labels labels, int label) {
    for (int k = 0; k < runs.count; k++) {
      int row = labels.box.index(0, runs.rows[k]);
      Arrays.fill(labels.values, row + runs.froms[k], row + runs.tos[k], label);
    }
  }

  /** The sum of the least concave sequence that is nowhere below the values (monotone chain). */
  private static double sumOfUpperHull(double[] values) {
    int[] hull = new int[values.length];
    int size = 0;
    for (int k = 0; k < values.length; k++) {
      while (size > 1
          && (values[hull[size - 1]] - values[hull[size - 2]]) * (k - hull[size - 2])
              <= (values[k] - values[hull[size - 2]]) * (hull[size - 1] - hull[size - 2])) {
        size--;
      }
      hull[size++] = k;
    }
    double sum = (values[0] + values[values.length - 1]) / 2;
    for (int k = 1; k < size; k++) {
      sum += (values[hull[k]] + values[hull[k - 1]]) * (hull[k] - hull[k - 1]) / 2;
    }
    return sum;
  }
}
