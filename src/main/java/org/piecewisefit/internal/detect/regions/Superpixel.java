package org.piecewisefit.internal.detect.regions;

import java.util.List;
import org.piecewisefit.internal.core.image.RegionAdjacencyGraph;

/** A connected set of watershed basins with no edge between them. */
final class Superpixel extends RegionAdjacencyGraph.Node<Superpixel, SuperpixelBorder> {
  /** The number of pixels. */
  int area;

  /** The weighted sum of their values in each component, and that of the weights. */
  private final double[] sum;

  private double weight;

  Superpixel(int components) {
    sum = new double[components];
  }

  /** Its weighted mean in a component. */
  double level(int component) {
    return sum[component] / weight;
  }

  void add(List<float[]> components, int pixel, double pixelWeight) {
    area++;
    weight += pixelWeight;
    for (int c = 0; c < sum.length; c++) {
      sum[c] += pixelWeight * components.get(c)[pixel];
    }
  }

  @Override
  protected void absorb(Superpixel other) {
    area += other.area;
    weight += other.weight;
    for (int c = 0; c < sum.length; c++) {
      sum[c] += other.sum[c];
    }
  }

  /** The number of pixel sides that it shares with other superpixels. */
  int sides() {
    return borders().stream().mapToInt(border -> border.sides).sum();
  }
}
