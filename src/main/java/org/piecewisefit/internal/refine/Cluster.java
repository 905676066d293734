package org.piecewisefit.internal.refine;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.Set;
import org.piecewisefit.internal.grid.Box;
import org.piecewisefit.internal.grid.Labels;
import org.piecewisefit.internal.grid.Samples;
import org.piecewisefit.internal.model.Start;

/** Regions of the start that touch, and the part of the image that is theirs to fit. */
final class Cluster {
  /** A piece cannot imitate an edge if its knots are this many samples and edge widths apart. */
  private static final double FINEST_KNOTS = 10;

  private static final double KNOTS_PER_WIDTH = 6;

  final Samples samples;

  /** In a window around the cluster: its regions, and background in place of all others. */
  final Labels labels;

  /** The pixels near this cluster and nearer to it than to any other. They never overlap. */
  final BitSet territory = new BitSet();

  /** Those of them that may change their label. */
  final BitSet movable = new BitSet();

  /** The widest edge that the territory has room for, in pixels. */
  final double widest;

  /** The least knot spacing at which a piece cannot imitate an edge, in pixels. */
  final double finestKnots;

  /** About how far the labels may be from the edges, in pixels. */
  final int coarseness;

  /** Whether the user gave the regions. */
  final boolean given;

  private final Set<Integer> frozen;

  private Cluster(Labels window, Start start, double width, Samples samples) {
    this.samples = samples;
    labels = window;
    frozen = start.frozen;
    given = start.given;
    coarseness = start.coarseness;
    widest = margin(width) / 3.0;
    finestKnots = finestKnots(width, samples);
  }

  /**
   * Divides the start into clusters. Regions are first continued past the frame and into missing
   * data, far enough that no pixel sees where they end.
   *
   * @param width a first estimate of the width of an edge, in pixels
   */
  static List<Cluster> of(Start start, double width, Samples samples) {
    Labels all = start.labels.padded(margin(width));
    Labels owners = all.map(label -> Math.min(1, label)).components().spread(0, margin(width));
    List<Cluster> clusters = new ArrayList<>();
    for (Box bounds : owners.bounds()) {
      Cluster cluster = new Cluster(all.on(bounds.grow(1)), start, width, samples);
      clusters.add(cluster);
      cluster.claim(owners, clusters.size());
    }
    return clusters;
  }

  static double finestKnots(double width, Samples samples) {
    return Math.max(FINEST_KNOTS * samples.mesh, KNOTS_PER_WIDTH * width);
  }

  boolean isFrozen(int label) {
    return frozen.contains(label);
  }

  /** Whether a point lies in the fit's domain. */
  boolean isFitted(double x, double y) {
    return !Float.isNaN(samples.bridged.at((int) Math.floor(x), (int) Math.floor(y)));
  }

  private void claim(Labels owners, int id) {
    labels.box.forEach(
        (x, y, i) -> {
          boolean own = owners.at(x, y) == id;
          labels.values[i] = own ? labels.values[i] : Math.min(0, labels.values[i]);
          territory.set(i, own);
          movable.set(i, own && (frozen.isEmpty() || !isFrozen(labels.values[i])));
        });
  }

  /** Room for the blur, for its estimate to grow, and for the border to move. */
  private static int margin(double width) {
    return (int) Math.ceil(4 * width + 4);
  }
}
