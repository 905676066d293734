package org.piecewisefit.internal.start;

import org.piecewisefit.internal.grid.Raster;

/** A connected set of watershed basins with no edge between them. */
final class Superpixel extends RegionAdjacencyGraph.Node<Superpixel, Border> {
  /** The number of pixels. */
  int area;

  /** The sum of their values. */
  double sum;

  /** The number of pixel sides on the frame or on missing data. */
  int frameSides;

  /** Adds a pixel that does not lie on the rim of the image's box. */
  void add(Raster image, int pixel) {
    float[] values = image.values;
    int width = image.box.width;
    area++;
    sum += values[pixel];
    frameSides +=
        missing(values[pixel - 1])
            + missing(values[pixel + 1])
            + missing(values[pixel - width])
            + missing(values[pixel + width]);
  }

  @Override
  void absorb(Superpixel other) {
    area += other.area;
    sum += other.sum;
    frameSides += other.frameSides;
  }

  /** The number of pixel sides that it shares with other superpixels. */
  int sides() {
    return borders().stream().mapToInt(border -> border.sides).sum();
  }

  private static int missing(float value) {
    return Float.isNaN(value) ? 1 : 0;
  }
}
