package org.piecewisefit.internal.core.image;

import java.util.BitSet;

/**
 * Fills gaps up to two pixels wide, which a morphological closing finds, with the mean of their
 * neighbours.
 */
final class GapFiller {
  private GapFiller() {}

  /** The data, with the mean of its neighbours at each of the given pixels that can be bridged. */
  static Raster bridge(Raster data, BitSet gaps) {
    if (gaps.isEmpty()) {
      return data;
    }
    Raster grown = new Raster(data.box.grow(1));
    grown.box.forEach((x, y, i) -> grown.values[i] = meanAround(data, x, y, 1));
    Raster closed = data.on(data.box);
    for (int i = gaps.nextSetBit(0); i >= 0; i = gaps.nextSetBit(i + 1)) {
      int x = data.box.x(i);
      int y = data.box.y(i);
      // Beyond a corner of the image, one pixel has no other neighbour.
      boolean isCorner =
          (x == data.box.x0 || x == data.box.x1() - 1)
              && (y == data.box.y0 || y == data.box.y1() - 1);
      closed.values[i] =
          Float.isNaN(meanAround(grown, x, y, isCorner ? 8 : 9)) ? Float.NaN : grown.at(x, y);
    }
    return closed;
  }

  /** The mean of three by three pixels, if enough of them have a value. */
  private static float meanAround(Raster raster, int x, int y, int enough) {
    float sum = 0;
    int count = 0;
    for (int k = 0; k < 9; k++) {
      float value = raster.at(x + k % 3 - 1, y + k / 3 - 1);
      if (!Float.isNaN(value)) {
        sum += value;
        count++;
      }
    }
    return count >= enough ? sum / count : Float.NaN;
  }
}
