package org.piecewisefit.internal.measure.plane;

import org.piecewisefit.internal.core.image.Box;
import org.piecewisefit.internal.core.image.Raster;
import org.piecewisefit.internal.core.image.WeightedMean;
import org.piecewisefit.internal.core.optics.GaussianPsf;

/**
 * Means over the pixels of one region, weighted by coverage, in the scaled unit of the samples.
 * They are accumulated block by block.
 */
final class RegionMeans {
  /** In standard errors. */
  private static final double SIGNIFICANT = 3;

  final WeightedMean data = new WeightedMean();
  final WeightedMean piece = new WeightedMean();

  /** The products of neighbouring residuals, in which white noise cancels. */
  final WeightedMean shared = new WeightedMean();

  private final WeightedMean squares = new WeightedMean();

  /** The part of the residual's variance that white noise surely does not explain. */
  double structuredVariance() {
    double error = squares.value() / Math.sqrt(shared.weight());
    return shared.value() > SIGNIFICANT * error ? shared.value() - SIGNIFICANT * error : 0;
  }

  /**
   * Adds the part of a polygon that lies in a block. The residual must reach one pixel past the
   * block.
   */
  void add(RegionPolygon part, Box block, Raster values, Raster residual) {
    Box box = part.box.intersect(block);
    float[] coverage = GaussianPsf.SHARP.coverage(part.outline, box);
    float[] heights = part.surface.render(box, 1);
    float[] seen = values.on(box).values;
    float[] residuals = residual.on(new Box(box.x0, box.y0, box.width + 1, box.height + 1)).values;
    for (int y = 0, i = 0, at = 0; y < box.height; y++, at++) {
      for (int x = 0; x < box.width; x++, i++, at++) {
        if (coverage[i] > 0) {
          float own = residuals[at];
          data.add(seen[i], coverage[i]);
          piece.add(heights[i], coverage[i]);
          squares.add(own * own, coverage[i]);
          shared.add(own * residuals[at + 1], coverage[i]);
          shared.add(own * residuals[at + box.width + 1], coverage[i]);
        }
      }
    }
  }

  void add(RegionMeans other) {
    data.add(other.data);
    piece.add(other.piece);
    shared.add(other.shared);
    squares.add(other.squares);
  }
}
