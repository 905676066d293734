package org.piecewisefit.internal.fit.image;

import java.util.SortedMap;
import org.piecewisefit.internal.core.geometry.LabelPair;
import org.piecewisefit.internal.core.geometry.Outline;
import org.piecewisefit.internal.core.geometry.Partition;
import org.piecewisefit.internal.core.geometry.Selector;
import org.piecewisefit.internal.core.image.LabelRuns;

/**
 * A partition and its outlines, in the compact form in which it is kept between passes. Its memory
 * follows the length of the outlines, not the area. Immutable.
 */
final class PartitionSnapshot {
  final LabelRuns labels;
  final SortedMap<LabelPair, Selector> selectors;
  final SortedMap<Integer, Outline> outlines;

  PartitionSnapshot(Partition partition, SortedMap<Integer, Outline> outlines) {
    labels = new LabelRuns(partition.labels);
    selectors = partition.selectors;
    this.outlines = outlines;
  }

  Partition partition() {
    return new Partition(labels.pixels(), selectors);
  }
}
