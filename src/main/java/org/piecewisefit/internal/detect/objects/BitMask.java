package org.piecewisefit.internal.detect.objects;

import org.piecewisefit.internal.core.image.Box;
import org.piecewisefit.internal.core.image.Raster;

/**
 * A set of the pixels of a box, with one bit for each. Its operations handle 64 pixels at a time.
 */
final class BitMask {
  private final Box box;

  /** The number of words in a row. */
  private final int stride;

  private final long[] words;

  /** An empty set. */
  BitMask(Box box) {
    this.box = box;
    stride = (box.width + Long.SIZE - 1) / Long.SIZE;
    words = new long[stride * box.height];
  }

  /** The pixels of a raster that have a value. */
  static BitMask withValue(Raster raster) {
    BitMask mask = new BitMask(raster.box);
    Box box = raster.box;
    float[] values = raster.values;
    for (int y = box.y0, i = 0; y < box.y1(); y++) {
      int from = box.x0;
      for (int x = from, end = box.x1(); x < end; x++, i++) {
        if (Float.isNaN(values[i])) {
          mask.add(y, from, x);
          from = x + 1;
        }
      }
      mask.add(y, from, box.x1());
    }
    return mask;
  }

  /**
   * The index of a word's lowest bit. {@code Long.numberOfTrailingZeros} branches several times
   * until it is optimised.
   */
  static int lowestBit(long word) {
    return Math.getExponent((double) (word & -word));
  }

  /** Sets a range of the bits of some words. */
  static void setBits(long[] words, int from, int to) {
    for (int bit = from; bit < to; bit = (bit | 63) + 1) {
      long upToEnd = to > (bit | 63) ? -1L : (1L << to) - 1;
      words[bit >> 6] |= upToEnd & (-1L << bit);
    }
  }

  /** Adds those pixels of a run that lie in the box. */
  void add(int y, int from, int to) {
    if (y >= box.y0 && y < box.y1()) {
      int origin = (y - box.y0) * stride * Long.SIZE - box.x0;
      setBits(words, origin + Math.max(from, box.x0), origin + Math.min(to, box.x1()));
    }
  }

  /** A copy on a box within this one. */
  BitMask on(Box part) {
    BitMask copy = new BitMask(part);
    int shift = part.x0 - box.x0;
    for (int y = part.y0, at = 0; y < part.y1(); y++) {
      int end = (y - box.y0 + 1) * stride;
      for (int k = 0, own = end - stride + (shift >> 6); k < copy.stride; k++, own++) {
        long next = own + 1 < end ? words[own + 1] : 0;
        copy.words[at++] = words[own] >>> shift | next << 1 << ~shift;
      }
      copy.words[at - 1] &= -1L >>> -part.width;
    }
    return copy;
  }

  /** Keeps only the pixels of another set on the same box, and returns this. */
  BitMask retain(BitMask other) {
    long[] own = words;
    long[] others = other.words;
    for (int k = 0; k < own.length; k++) {
      own[k] &= others[k];
    }
    return this;
  }

  /** Removes the pixels of another set on the same box, and returns this. */
  BitMask remove(BitMask other) {
    long[] own = words;
    long[] others = other.words;
    for (int k = 0; k < own.length; k++) {
      own[k] &= ~others[k];
    }
    return this;
  }

  /** As a new set, the pixels that share a side with one of another set on the same box. */
  BitMask beside(BitMask other) {
    return beside(other, -1, -1, -1, -1);
  }

  /**
   * As a new set, the pixels whose neighbour on one side is in another set. The sides are left,
   * right, above and below, from 0.
   */
  BitMask beside(BitMask other, int side) {
    return beside(
        other, side == 0 ? -1 : 0, side == 1 ? -1 : 0, side == 2 ? -1 : 0, side == 3 ? -1 : 0);
  }

  /** Each side has all bits set if it counts, and none otherwise. */
  private BitMask beside(BitMask other, long left, long right, long above, long below) {
    BitMask result = new BitMask(box);
    long[] own = words;
    long[] others = other.words;
    for (int row = 0; row < own.length; row += stride) {
      int up = row > 0 ? stride : 0;
      int down = row + stride < own.length ? stride : 0;
      for (int k = row, end = row + stride; k < end; k++) {
        long near =
            (left & (others[k] << 1 | (k > row ? others[k - 1] >>> 63 : 0)))
                | (right & (others[k] >>> 1 | (k + 1 < end ? others[k + 1] << 63 : 0)))
                | (up > 0 ? above & others[k - up] : 0)
                | (down > 0 ? below & others[k + down] : 0);
        result.words[k] = own[k] & near;
      }
    }
    return result;
  }

  /**
   * Writes the pixels, as indices in a box that holds them, into an array from some place on.
   * Returns the place past the last.
   */
  int list(Box within, int[] into, int from) {
    long[] own = words;
    int size = from;
    for (int row = 0, first = within.index(box.x0, box.y0);
        row < own.length;
        row += stride, first += within.width) {
      for (int k = 0; k < stride; k++) {
        for (long word = own[row + k]; word != 0; word &= word - 1) {
          into[size++] = first + k * Long.SIZE + lowestBit(word);
        }
      }
    }
    return size;
  }
}
