package org.piecewisefit.internal.measure;

import org.piecewisefit.internal.grid.Box;
import org.piecewisefit.internal.grid.Raster;
import org.piecewisefit.internal.model.Optics;

/** Means over the pixels of one region, in the unit of the samples. They add up block by block. */
final class Contents {
  final Mean data = new Mean();
  final Mean piece = new Mean();

  /** The products of neighbouring residuals, in which white noise cancels. */
  final Mean shared = new Mean();

  /** Adds the part of a tile in a block, given the residual there and one pixel further. */
  void add(Tile tile, Box block, Raster values, Raster residual) {
    Box box = tile.box.intersect(block);
    float[] coverage = Optics.SHARP.coverage(tile.outline, box);
    float[] heights = tile.part.piece.render(box, 1);
    for (int y = box.y0, i = 0; y < box.y1(); y++) {
      for (int x = box.x0; x < box.x1(); x++, i++) {
        if (coverage[i] > 0) {
          data.add(values.at(x, y), coverage[i]);
          piece.add(heights[i], coverage[i]);
          shared.add(residual.at(x, y) * residual.at(x + 1, y), coverage[i]);
          shared.add(residual.at(x, y) * residual.at(x, y + 1), coverage[i]);
        }
      }
    }
  }

  void add(Contents other) {
    data.add(other.data);
    piece.add(other.piece);
    shared.add(other.shared);
  }
}
