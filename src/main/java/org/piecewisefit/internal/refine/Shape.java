package org.piecewisefit.internal.refine;

import java.util.SortedMap;
import java.util.TreeMap;
import org.piecewisefit.internal.model.Optics;
import org.piecewisefit.internal.model.Outline;
import org.piecewisefit.internal.model.Partition;
import org.piecewisefit.internal.model.Tracer;

/** A partition seen through optics: all that a fit has beside the pieces. Immutable. */
final class Shape {
  final Partition partition;
  final Optics optics;

  /** By label, the regions that still have a pixel. */
  final SortedMap<Integer, Layer> layers = new TreeMap<>();

  Shape(Partition partition, Optics optics) {
    this.partition = partition;
    this.optics = optics;
    Tracer.trace(partition).forEach(this::add);
  }

  /** The same partition through other optics. */
  Shape(Shape before, Optics optics) {
    partition = before.partition;
    this.optics = optics;
    before.layers.forEach((label, layer) -> add(label, layer.outline));
  }

  private void add(int label, Outline outline) {
    layers.put(label, new Layer(outline, optics, partition.labels.box));
  }
}
