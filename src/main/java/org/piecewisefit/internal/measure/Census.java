package org.piecewisefit.internal.measure;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.piecewisefit.internal.grid.Box;
import org.piecewisefit.internal.grid.Raster;
import org.piecewisefit.internal.grid.Samples;
import org.piecewisefit.internal.work.Workers;

/** Goes over the pixels once, block by block and in parallel, for all that is measured on them. */
final class Census {
  final Diagnosis diagnosis = new Diagnosis();

  /** By number, each region's. */
  final Map<Integer, Contents> contents = new HashMap<>();

  private Census() {}

  static Census of(Samples samples, Tiling tiling, Painter painter, Workers workers) {

    Census whole = new Census();
    List<Box> blocks = samples.data.box.blocks();
    for (Census part : workers.map(blocks, block -> of(block, samples, tiling, painter))) {
      whole.diagnosis.add(part.diagnosis);
      part.contents.forEach((number, own) -> whole.contents(number).add(own));
    }
    return whole;
  }

  private static Census of(Box block, Samples samples, Tiling tiling, Painter painter) {
    Raster residual = painter.residual(samples, block.grow(1).intersect(samples.data.box));
    Census census = new Census();
    census.diagnosis.add(samples.data.on(block), residual.on(block), samples.count);
    for (Tile tile : tiling.near(block)) {
      census.contents(tiling.side(tile).number).add(tile, block, samples.data, residual);
    }
    return census;
  }

  private Contents contents(int number) {
    return contents.computeIfAbsent(number, key -> new Contents());
  }
}
