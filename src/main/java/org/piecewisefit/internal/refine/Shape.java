package org.piecewisefit.internal.refine;

import java.util.ArrayList;
import java.util.List;
import java.util.SortedMap;
import java.util.TreeMap;
import org.piecewisefit.internal.model.Optics;
import org.piecewisefit.internal.model.Outline;
import org.piecewisefit.internal.model.Partition;
import org.piecewisefit.internal.model.Tracer;
import org.piecewisefit.internal.work.Workers;

/** A partition seen through optics: all that a fit has beside the pieces. Immutable. */
final class Shape {
  final Partition partition;
  final Optics optics;

  /** By label, the regions that still have a pixel. */
  final SortedMap<Integer, Layer> layers = new TreeMap<>();

  private final SortedMap<Integer, Outline> outlines;
  private final Workers workers;

  Shape(Partition partition, Optics optics, Workers workers) {
    this(partition, Tracer.trace(partition), optics, workers);
  }

  private Shape(
      Partition partition, SortedMap<Integer, Outline> outlines, Optics optics, Workers workers) {
    this.partition = partition;
    this.outlines = outlines;
    this.optics = optics;
    this.workers = workers;
    List<Integer> labels = new ArrayList<>(outlines.keySet());
    List<Layer> made =
        workers.map(labels, k -> new Layer(outlines.get(k), optics, partition.labels.box));
    for (int k = 0; k < labels.size(); k++) {
      layers.put(labels.get(k), made.get(k));
    }
  }

  Shape(Sketch sketch, Workers workers) {
    this(sketch.partition(), sketch.outlines, sketch.optics, workers);
  }

  Sketch sketch() {
    return new Sketch(partition, outlines, optics);
  }

  /** The same partition through other optics. */
  Shape through(Optics other) {
    return new Shape(partition, outlines, other, workers);
  }
}
