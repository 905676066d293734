package org.piecewisefit.internal.detect.objects;

/**
 * Sets of pixels as linked lists that are joined in constant time. A list only ever grows at its
 * end or is appended to another, so its first pixel and its length name its present set for good.
 */
final class PixelChains {
  private final int[] next;

  PixelChains(int pixels) {
    next = new int[pixels];
  }

  /** The set that had the given first pixel and length. */
  int[] pixels(int first, int length) {
    int[] pixels = new int[length];
    for (int k = 0, pixel = first; k < length; k++, pixel = next[pixel]) {
      pixels[k] = pixel;
    }
    return pixels;
  }

  /** One set, which is empty at first. */
  final class Chain {
    int first;
    int length;
    private int last;

    void add(int pixel) {
      link(pixel, pixel, 1);
    }

    void add(Chain other) {
      link(other.first, other.last, other.length);
    }

    private void link(int from, int to, int count) {
      if (length == 0) {
        first = from;
      } else {
        next[last] = from;
      }
      last = to;
      length += count;
    }
  }
}
