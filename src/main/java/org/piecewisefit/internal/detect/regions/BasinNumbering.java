package org.piecewisefit.internal.detect.regions;

import org.piecewisefit.internal.core.image.Box;

/**
 * Numbers the watershed basins of a tile. Basins whose minima lie in one flat block, where no
 * border can be strong, share a number. Most of an image is flat, so this saves most merges.
 */
final class BasinNumbering {
  /** The sides of the largest and of the smallest blocks, as powers of two. */
  private static final int LARGEST = 4;

  private static final int SMALLEST = 2;

  /** Marks a block that is not flat. */
  private static final int STEEP = -1;

  private final Box box;

  /** By size, for each block: steep, or one more than its number, or zero while it has none. */
  private final int[][] blocks = new int[LARGEST + 1][];

  private int count;

  /** A block is flat if the gradient at all its pixels is below {@code least}. */
  BasinNumbering(EdgeMap edges, Box box, double least) {
    this.box = box;
    for (int size = SMALLEST; size <= LARGEST; size++) {
      blocks[size] = new int[block(box.x1(), box.y1(), size) + 1];
    }
    for (int y = box.y0; y < box.y1(); y++) {
      for (int x = box.x0, i = edges.image.box.index(x, y); x < box.x1(); x++, i++) {
        if (!(edges.steepness[i] < least)) {
          markSteep(x, y);
        }
      }
    }
  }

  /** How many numbers were given. */
  int count() {
    return count;
  }

  /** The number, from 0, of the basin that ends at a pixel. */
  int number(int x, int y) {
    for (int size = LARGEST; size >= SMALLEST; size--) {
      int block = block(x, y, size);
      if (blocks[size][block] == 0) {
        blocks[size][block] = ++count;
      }
      if (blocks[size][block] != STEEP) {
        return blocks[size][block] - 1;
      }
    }
    return count++;
  }

  private void markSteep(int x, int y) {
    for (int size = SMALLEST; size <= LARGEST; size++) {
      blocks[size][block(x, y, size)] = STEEP;
    }
  }

  private int block(int x, int y, int size) {
    return ((y - box.y0) >> size) * ((box.width >> size) + 1) + ((x - box.x0) >> size);
  }
}
