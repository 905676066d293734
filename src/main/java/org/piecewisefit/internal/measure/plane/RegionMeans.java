package org.piecewisefit.internal.measure.plane;

import org.piecewisefit.internal.core.geometry.Outline.Segment;
import org.piecewisefit.internal.core.image.Box;
import org.piecewisefit.internal.core.image.Raster;
import org.piecewisefit.internal.core.image.WeightedMean;
import org.piecewisefit.internal.core.optics.GaussianPsf;

/**
 * Means over the pixels of one region, weighted by coverage, in the scaled unit of the samples.
 * They are accumulated block by block.
 */
final class RegionMeans {

  /** How far outside the outline the surroundings are sampled, in edge widths. */
  private static final double BESIDE = 2;

  /** The samples lie within a half of zero. This allows for rounding. */
  private static final float EXTREME = 0.49999f;

  final WeightedMean data = new WeightedMean();
  final WeightedMean piece = new WeightedMean();

  /** The share of the pixels that have the least or the greatest value of the image. */
  final WeightedMean extremes = new WeightedMean();

  final ResidualTexture inside = new ResidualTexture();
  final ResidualTexture outside = new ResidualTexture();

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

          data.add(seen[i], coverage[i]);
          piece.add(heights[i], coverage[i]);
          extremes.add(Math.abs(seen[i]) > EXTREME ? 1 : 0, coverage[i]);
          inside.add(residuals[at], residuals[at + 1], residuals[at + box.width + 1], coverage[i]);
        }
      }
    }

    for (Segment side : part.outline.segments(1)) {
      Segment beside = side.movedOut(BESIDE * part.source.psf.width());
      int x = Box.floor(beside.x);
      int y = Box.floor(beside.y);
      if (block.contains(x, y)) {
        outside.add(
            residual.at(x, y), residual.at(x + 1, y), residual.at(x, y + 1), (float) side.length);
      }
    }
  }

  void add(RegionMeans other) {
    data.add(other.data);
    piece.add(other.piece);
    extremes.add(other.extremes);
    inside.add(other.inside);
    outside.add(other.outside);
  }
}
