package org.piecewisefit.internal.measure.plane;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.piecewisefit.internal.core.image.Box;
import org.piecewisefit.internal.core.image.Raster;
import org.piecewisefit.internal.core.image.Samples;
import org.piecewisefit.internal.core.threads.Workers;

/**
 * Computes the means of all regions and the statistics of the residual, in one parallel pass over
 * the pixels.
 */
final class RegionStatistics {
  final ResidualStatistics residuals = new ResidualStatistics();

  /** By number, each region's means. */
  final Map<Integer, RegionMeans> means = new HashMap<>();

  private RegionStatistics() {}

  static RegionStatistics of(
      Samples samples, ClippedScene clipped, ImageRenderer renderer, Workers workers) {

    RegionStatistics whole = new RegionStatistics();
    List<Box> blocks = samples.data.box.blocks();
    for (RegionStatistics ofBlock :
        workers.map(blocks, block -> of(block, samples, clipped, renderer))) {
      whole.residuals.add(ofBlock.residuals);
      ofBlock.means.forEach((number, own) -> whole.means(number).add(own));
    }
    return whole;
  }

  private static RegionStatistics of(
      Box block, Samples samples, ClippedScene clipped, ImageRenderer renderer) {
    Raster residual = renderer.residual(samples, block.grow(1).intersect(samples.data.box));
    RegionStatistics statistics = new RegionStatistics();
    statistics.residuals.add(samples.data.on(block), residual.on(block), samples.count);
    for (RegionPolygon part : clipped.near(block)) {
      statistics.means(clipped.side(part).number).add(part, block, samples.data, residual);
    }
    return statistics;
  }

  private RegionMeans means(int number) {
    return means.computeIfAbsent(number, key -> new RegionMeans());
  }
}
