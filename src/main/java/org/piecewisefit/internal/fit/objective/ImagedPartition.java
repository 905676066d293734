package org.piecewisefit.internal.fit.objective;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.SortedMap;
import java.util.TreeMap;
import org.piecewisefit.internal.core.geometry.LabelPair;
import org.piecewisefit.internal.core.geometry.Outline;
import org.piecewisefit.internal.core.geometry.Outline.Segment;
import org.piecewisefit.internal.core.geometry.OutlineTracer;
import org.piecewisefit.internal.core.geometry.Partition;
import org.piecewisefit.internal.core.image.Labels;
import org.piecewisefit.internal.core.optics.Psf;
import org.piecewisefit.internal.core.threads.Workers;

/**
 * A partition as a point spread function images it: the outline and the coverage of each region.
 * These are the parameters on which the model depends non-linearly. Immutable.
 */
public final class ImagedPartition {
  public final Partition partition;
  public final Psf psf;

  /** By label, the outlines of the regions that have a pixel. */
  public final SortedMap<Integer, Outline> outlines;

  /** By label, the coverage of those regions. */
  public final SortedMap<Integer, CoverageMask> masks;

  /** Traces the outlines and computes their coverage. */
  public ImagedPartition(Partition partition, Psf psf, Workers workers) {
    this(partition, OutlineTracer.trace(partition), psf, workers);
  }

  /** Computes the coverage of outlines that were already traced from the partition. */
  public ImagedPartition(
      Partition partition, SortedMap<Integer, Outline> outlines, Psf psf, Workers workers) {
    this.partition = partition;
    this.outlines = outlines;
    this.psf = psf;
    List<Integer> labels = new ArrayList<>(outlines.keySet());
    List<CoverageMask> computed =
        workers.map(labels, k -> new CoverageMask(outlines.get(k), psf, partition.labels.box));
    SortedMap<Integer, CoverageMask> byLabel = new TreeMap<>();
    for (int k = 0; k < labels.size(); k++) {
      byLabel.put(labels.get(k), computed.get(k));
    }
    masks = Collections.unmodifiableSortedMap(byLabel);
  }

  /** The same partition, imaged by another point spread function. */
  public ImagedPartition with(Psf other, Workers workers) {
    return new ImagedPartition(partition, outlines, other, workers);
  }

  /** By border, its segments in the order of the outline of its higher label. */
  public SortedMap<LabelPair, List<Segment>> borders() {
    SortedMap<LabelPair, List<Segment>> borders = new TreeMap<>();
    outlines.forEach(
        (label, outline) -> {
          int neighbour = Labels.NONE;
          List<Segment> border = new ArrayList<>();
          for (Segment segment : psf.segments(outline)) {
            if (segment.neighbour != Labels.NONE && segment.neighbour < label) {
              if (segment.neighbour != neighbour) {
                neighbour = segment.neighbour;
                border =
                    borders.computeIfAbsent(
                        new LabelPair(label, neighbour), k -> new ArrayList<>());
              }
              border.add(segment);
            }
          }
        });
    return borders;
  }
}
