package org.piecewisefit.internal.detect;

import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import org.piecewisefit.internal.grid.Box;
import org.piecewisefit.internal.grid.LabelRuns;
import org.piecewisefit.internal.grid.Labels;

/** A connected set of a tile's pixels, with its moments, its convex hull and its holes. */
final class Shape {
  /** The pixels, by their index in the tile. */
  final int[] pixels;

  final Box bounds;

  /** The pixels, by their index in the bounds. */
  final BitSet mask;

  final Moments moments;

  /** The number of pixel sides on the outline. */
  final int sides;

  /** The number of holes, from the Euler characteristic. */
  final int holes;

  private final Box tile;

  Shape(int[] pixels, Box tile) {
    this.pixels = pixels;
    this.tile = tile;
    moments = new Moments(pixels, tile);
    bounds = moments.bounds;
    mask = mask(pixels, tile, bounds);
    BitSet besideRight = withNextColumn();
    int pairs = besideRight.cardinality() + withRowBelow(mask);
    sides = 4 * pixels.length - 2 * pairs;
    holes = 1 - (pixels.length - pairs + withRowBelow(besideRight));
  }

  int area() {
    return pixels.length;
  }

  /** The area over that of the convex hull. */
  double solidity() {
    double[] lefts = new double[bounds.height];
    double[] rights = new double[bounds.height];
    for (int y = 0; y < bounds.height; y++) {
      int row = y * bounds.width;
      lefts[y] = row - mask.nextSetBit(row);
      rights[y] = mask.previousSetBit(row + bounds.width - 1) + 1 - row;
    }
    return area() / (sumOfUpperHull(lefts) + sumOfUpperHull(rights));
  }

  /**
   * How much narrower it is at its waist than on both sides of that, from 0 to 1. Widths are taken
   * across the long axis.
   */
  double waist() {
    int reach = bounds.width + bounds.height;
    float[] widths = new float[2 * reach + 2];
    float cos = (float) Math.cos(moments.axis);
    float sin = (float) Math.sin(moments.axis);
    for (int from = mask.nextSetBit(0); from >= 0; from = mask.nextSetBit(from)) {
      int y = from / bounds.width;
      int to = Math.min(mask.nextClearBit(from), (y + 1) * bounds.width);
      for (float along = reach + cos * (from - y * bounds.width) + sin * y;
          from < to;
          from++, along += cos) {
        int bin = (int) along;
        widths[bin] += bin + 1 - along;
        widths[bin + 1] += along - bin;
      }
    }
    // Smoothing removes the ripple that the grid leaves at an oblique axis.
    float[] before = widths.clone();
    for (int k = 1; k < widths.length - 1; k++) {
      widths[k] = (before[k - 1] + 4 * before[k] + before[k + 1]) / 6;
    }
    before = widths.clone();
    for (int k = 1; k < widths.length; k++) {
      before[k] = Math.max(before[k], before[k - 1]);
    }
    double waist = 0;
    float after = 0;
    for (int k = widths.length - 2; k > 0; k--) {
      after = Math.max(after, widths[k]);
      // The pixel that is added keeps the grid from making a waist in a thin shape.
      waist = Math.max(waist, 1 - (widths[k] + 1) / (Math.min(before[k], after) + 0.5));
    }
    return waist;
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
    for (int from = mask.nextSetBit(0), to; from >= 0; from = mask.nextSetBit(to)) {
      to = Math.min(mask.nextClearBit(from), (from / bounds.width + 1) * bounds.width);
      int first = labels.box.index(bounds.x(from), bounds.y(from));
      Arrays.fill(labels.values, first, first + to - from, label);
    }
  }

  boolean contains(int x, int y) {
    return bounds.contains(x, y) && mask.get(bounds.index(x, y));
  }

  private static BitSet mask(int[] pixels, Box tile, Box bounds) {
    long[] words = new long[bounds.size() / Long.SIZE + 1];
    int corner = tile.index(bounds.x0, bounds.y0);
    for (int pixel : pixels) {
      int bit = pixel - corner - (pixel - corner) / tile.width * (tile.width - bounds.width);
      words[bit >> 6] |= 1L << bit;
    }
    return BitSet.valueOf(words);
  }

  /** The pixels whose right neighbour is in the shape too. */
  private BitSet withNextColumn() {
    BitSet next = mask.get(1, bounds.size() + 1);
    for (int i = bounds.width - 1; i < bounds.size(); i += bounds.width) {
      next.clear(i);
    }
    next.and(mask);
    return next;
  }

  /** The number of set bits whose neighbour in the next row is set too. */
  private int withRowBelow(BitSet bits) {
    BitSet below = bits.get(bounds.width, bounds.size() + bounds.width);
    below.and(bits);
    return below.cardinality();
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
