package org.piecewisefit.internal.start;

import org.piecewisefit.internal.grid.RegionAdjacencyGraph;

/** A connected set of watershed basins with no edge between them. */
final class Superpixel extends RegionAdjacencyGraph.Node<Superpixel, Border> {
  /** The number of pixels. */
  int area;

  /** The sum of their values. */
  double sum;

  void add(float value) {
    area++;
    sum += value;
  }

  @Override
  protected void absorb(Superpixel other) {
    area += other.area;
    sum += other.sum;
  }

  /** The number of pixel sides that it shares with other superpixels. */
  int sides() {
    return borders().stream().mapToInt(border -> border.sides).sum();
  }
}
