package org.piecewisefit.internal.detect.cells;

import java.util.Arrays;

/**
 * A queue of pixels whose costs never fall below the last one removed (Dial 1969). Costs that agree
 * to about three digits share a bucket, which is first in, first out.
 */
final class BucketQueue {
  /** The low bits of a float that do not choose its bucket. */
  private static final int IGNORED_BITS = 14;

  /** By bucket, its first and last entry. Entry 0 stands for none. */
  private final int[] firsts = new int[bucket(Float.POSITIVE_INFINITY) + 1];

  private final int[] lasts = new int[firsts.length];

  /** By entry, its pixel and the next entry of its bucket. */
  private int[] pixels = new int[1024];

  private int[] nexts = new int[pixels.length];
  private int added;
  private int removed;
  private int lowest;

  boolean isEmpty() {
    return removed == added;
  }

  /** Adds a pixel with a cost that is not negative. */
  void add(int pixel, float cost) {
    if (++added == pixels.length) {
      pixels = Arrays.copyOf(pixels, 2 * added);
      nexts = Arrays.copyOf(nexts, 2 * added);
    }
    int bucket = bucket(cost);
    pixels[added] = pixel;
    if (firsts[bucket] == 0) {
      firsts[bucket] = added;
    } else {
      nexts[lasts[bucket]] = added;
    }
    lasts[bucket] = added;
  }

  /** Removes the first pixel of the lowest bucket, and returns it. */
  int remove() {
    while (firsts[lowest] == 0) {
      lowest++;
    }
    int entry = firsts[lowest];
    firsts[lowest] = nexts[entry];
    removed++;
    return pixels[entry];
  }

  /** The bits of floats that are not negative sort as the floats do. */
  private static int bucket(float cost) {
    return Float.floatToRawIntBits(cost) >>> IGNORED_BITS;
  }
}
