package org.piecewisefit.internal.detect.regions;

import org.piecewisefit.internal.core.image.Box;
import org.piecewisefit.internal.core.image.Labels;
import org.piecewisefit.internal.core.image.Raster;
import org.piecewisefit.internal.core.image.Watershed;

/** The watershed of the gradient's magnitude in one tile. Every edge lies between two basins. */
final class GradientWatershed {
  /** The steps downhill from an edge to where the values on its two sides are read. */
  private static final int FLANK = 4;

  /** On the edge map's box, the tile's basins, numbered from 0; none outside the tile. */
  final Labels basins;

  final int count;
  final EdgeMap edges;

  /** The watershed of the tile with a margin, for following flanks out of the tile. */
  private final Watershed withMargin;

  /**
   * Finds the basins of a box within the map. One that drains out of the box ends at its side.
   *
   * @param least the strength below which a border is of no interest
   */
  GradientWatershed(EdgeMap edges, Box box, double least) {
    this.edges = edges;
    Raster relief = new Raster(edges.image.box, edges.steepness);
    withMargin = new Watershed(relief, box.grow(FLANK + 1));
    BasinNumbering numbering = new BasinNumbering(edges, box, least);
    basins = new Watershed(relief, box).basins(numbering::number);
    count = numbering.count();
  }

  /** Fills in the values of a pixel of the map, and returns them. */
  BorderPixel read(int pixel, Superpixel superpixel, BorderPixel into) {
    into.superpixel = superpixel;
    into.gx = edges.gx[pixel];
    into.gy = edges.gy[pixel];
    into.steepness = edges.steepness[pixel];
    into.strength = edges.strength[pixel];
    int flank = withMargin.descend(pixel, FLANK);
    for (int c = 0; c < into.plateau.length; c++) {
      into.plateau[c] = edges.components.get(c)[flank];
    }
    return into;
  }
}
