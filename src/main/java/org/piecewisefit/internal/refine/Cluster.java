package org.piecewisefit.internal.refine;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import org.piecewisefit.internal.grid.Box;
import org.piecewisefit.internal.grid.Labels;

/** Regions of the start that touch, and the part of the image that is theirs to fit. */
final class Cluster {
  /** A piece cannot imitate an edge if its knots are this many pixels and edge widths apart. */
  private static final double FINEST_KNOTS = 10;

  private static final double KNOTS_PER_WIDTH = 6;

  /** In a window around the cluster: its regions, and background in place of all others. */
  final Labels labels;

  /** The pixels near this cluster and nearer to it than to any other. They never overlap. */
  final BitSet territory = new BitSet();

  /** The widest edge that the territory has room for, in pixels. */
  final double widest;

  /** The least knot spacing at which a piece cannot imitate an edge, in pixels. */
  final double finestKnots;

  /** About how far the labels may be from the edges, in pixels. */
  final int coarseness;

  private Cluster(Labels all, Labels owners, int id, Box bounds, double width, int coarseness) {
    this.coarseness = coarseness;
    widest = margin(width) / 3.0;
    finestKnots = finestKnots(width);
    labels = all.on(bounds.grow(1));
    labels.box.forEach(
        (x, y, i) -> {
          territory.set(i, owners.at(x, y) == id);
          labels.values[i] = territory.get(i) ? labels.values[i] : Math.min(0, labels.values[i]);
        });
  }

  /**
   * Divides the start into clusters. Regions are first continued past the frame and into missing
   * data, far enough that no pixel sees where they end.
   *
   * @param width a first estimate of the width of an edge, in pixels
   */
  static List<Cluster> of(Labels start, double width, int coarseness) {
    int margin = margin(width);
    Labels all = start.on(start.box.grow(margin + 1)).spread(Labels.NONE, margin);
    Labels foreground = new Labels(all.box);
    Arrays.setAll(foreground.values, i -> Math.min(1, all.values[i]));
    Labels owners = foreground.components().spread(0, margin);
    List<Cluster> clusters = new ArrayList<>();
    for (Box bounds : owners.bounds()) {
      clusters.add(new Cluster(all, owners, clusters.size() + 1, bounds, width, coarseness));
    }
    return clusters;
  }

  static double finestKnots(double width) {
    return Math.max(FINEST_KNOTS, KNOTS_PER_WIDTH * width);
  }

  /** Room for the blur, for its estimate to grow, and for the border to move. */
  private static int margin(double width) {
    return (int) Math.ceil(4 * width + 4);
  }
}
