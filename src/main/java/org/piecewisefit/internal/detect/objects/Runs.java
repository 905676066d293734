package org.piecewisefit.internal.detect.objects;

import java.util.Arrays;
import java.util.BitSet;
import org.piecewisefit.internal.core.image.Box;

/** A set of pixels as its runs along the rows, in reading order. Immutable. */
final class Runs {
  final int count;

  /** For each run, its row, its first column and the first past it. Read only. */
  final int[] rows;

  final int[] froms;
  final int[] tos;

  /** The runs of some pixels, which are given by their index in a box, and are not on its rim. */
  Runs(int[] pixels, Box box) {
    int least = Integer.MAX_VALUE;
    int most = 0;
    for (int pixel : pixels) {
      least = Math.min(least, pixel);
      most = Math.max(most, pixel);
    }
    long[] words = new long[(most + 1 - least) / Long.SIZE + 1];
    for (int pixel : pixels) {
      words[(pixel - least) >> 6] |= 1L << (pixel - least);
    }
    int[] ends = ends(words);
    count = ends.length / 2;
    rows = new int[count];
    froms = new int[count];
    tos = new int[count];
    for (int k = 0; k < count; k++) {
      int first = least + ends[2 * k];
      rows[k] = box.y(first);
      froms[k] = first - box.index(0, rows[k]);
      tos[k] = froms[k] + ends[2 * k + 1] - ends[2 * k];
    }
  }

  /** The pixels, as bits in the order of a box that holds them. */
  BitSet bits(Box box) {
    long[] words = new long[box.size() / Long.SIZE + 1];
    for (int k = 0; k < count; k++) {
      BitMask.setBits(words, box.index(froms[k], rows[k]), box.index(tos[k], rows[k]));
    }
    return BitSet.valueOf(words);
  }

  /** Those of the pixels that lie in a box. */
  BitMask mask(Box box) {
    BitMask mask = new BitMask(box);
    for (int k = 0; k < count; k++) {
      mask.add(rows[k], froms[k], tos[k]);
    }
    return mask;
  }

  /** The places of the bits that differ from the one before. */
  private static int[] ends(long[] words) {
    int[] ends = new int[2 * Long.SIZE];
    int size = 0;
    long carry = 0;
    for (int k = 0; k < words.length; k++) {
      ends = size + Long.SIZE > ends.length ? Arrays.copyOf(ends, 2 * ends.length) : ends;
      for (long changes = words[k] ^ (words[k] << 1 | carry);
          changes != 0;
          changes &= changes - 1) {
        ends[size++] = k * Long.SIZE + BitMask.lowestBit(changes);
      }
      carry = words[k] >>> 63;
    }
    return Arrays.copyOf(ends, size);
  }
}
