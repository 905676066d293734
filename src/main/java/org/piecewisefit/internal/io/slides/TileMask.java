package org.piecewisefit.internal.io.slides;

import java.util.BitSet;
import java.util.List;
import net.imglib2.RandomAccess;
import net.imglib2.type.numeric.integer.IntType;
import org.piecewisefit.internal.core.image.Box;
import org.piecewisefit.internal.core.threads.Workers;
import org.piecewisefit.result.Polyline;

/** The pixels of a region or a cell that the fit of a tile has found. */
final class TileMask {
  /** Its number in the tile's records. */
  final int number;

  /** False for a neighbour that belongs to another tile. */
  final boolean isOwned;

  final Box bounds;

  /** A bit for each pixel of the bounds, which is set if the region holds the pixel's centre. */
  private final long[] bits;

  TileMask(int number, boolean isOwned, Box bounds, RandomAccess<IntType> labels) {
    this.number = number;
    this.isOwned = isOwned;
    this.bounds = bounds;
    BitSet own = new BitSet(bounds.size());
    bounds.forEach((x, y, i) -> own.set(i, labels.setPositionAndGet(x, y).get() == number));
    bits = own.toLongArray();
  }

  static Box bounds(List<Polyline> rings) {
    return rings.stream()
        .map(ring -> Box.around(Workers.indices(ring.size()), ring::x, ring::y))
        .reduce(Box::union)
        .orElse(new Box(0, 0, 0, 0));
  }

  BitSet pixels() {
    return BitSet.valueOf(bits);
  }
}
