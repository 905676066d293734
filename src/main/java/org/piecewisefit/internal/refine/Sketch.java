package org.piecewisefit.internal.refine;

import java.util.SortedMap;
import org.piecewisefit.internal.grid.Runs;
import org.piecewisefit.internal.model.Optics;
import org.piecewisefit.internal.model.Outline;
import org.piecewisefit.internal.model.Pair;
import org.piecewisefit.internal.model.Partition;
import org.piecewisefit.internal.model.Selector;

/** What is kept of a {@link Shape} between passes: nothing that grows with its area. Immutable. */
final class Sketch {
  final Runs labels;
  final SortedMap<Pair, Selector> selectors;
  final SortedMap<Integer, Outline> outlines;
  final Optics optics;

  Sketch(Partition partition, SortedMap<Integer, Outline> outlines, Optics optics) {
    labels = new Runs(partition.labels);
    selectors = partition.selectors;
    this.outlines = outlines;
    this.optics = optics;
  }

  Partition partition() {
    return new Partition(labels.pixels(), selectors);
  }
}
