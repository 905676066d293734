package org.piecewisefit.internal.refine;

import java.util.ArrayList;
import java.util.List;
import org.piecewisefit.internal.grid.LabelRuns;
import org.piecewisefit.internal.grid.Samples;
import org.piecewisefit.internal.scene.InitialRegions;
import org.piecewisefit.settings.Model;
import org.piecewisefit.settings.Settings;

/**
 * Groups the initial regions into clusters, which are their connected components, and holds what
 * the sections of all clusters have in common.
 */
final class ClusterMap {
  /**
   * The least knot spacing of a piece, in mesh widths and in edge widths. A finer piece could
   * imitate an edge.
   */
  private static final double FINEST_KNOTS = 10;

  private static final double KNOTS_PER_WIDTH = 6;

  final InitialRegions start;
  final Samples samples;

  /**
   * The margin around a cluster, in pixels. It leaves room for the blur to grow and for borders to
   * move.
   */
  final int margin;

  /** The least knot spacing at which a piece cannot imitate an edge, in pixels. */
  final double finestKnots;

  /**
   * The area below which a part is merged into its neighbours, in pixels. It is zero if there is a
   * background.
   */
  final double leastArea;

  /** For each pixel of the start, its cluster's number. */
  final LabelRuns owners;

  /** Prepares for edges of about the given width, in pixels. */
  ClusterMap(InitialRegions start, double width, Samples samples, Settings settings) {
    this.start = start;
    this.samples = samples;
    margin = (int) Math.ceil(4 * width + 4);
    finestKnots = Math.max(FINEST_KNOTS * samples.mesh, KNOTS_PER_WIDTH * width);
    leastArea = settings.model() == Model.JUMP || start.given ? 0 : settings.minSize();
    owners = start.labels.map(label -> Math.min(1, label)).components();
  }

  /** The clusters, each in patches of about the given side. */
  List<Cluster> clusters(double patch) {
    List<Cluster> clusters = new ArrayList<>();
    owners.bounds().forEach(box -> clusters.add(new Cluster(clusters.size() + 1, box, patch)));
    return clusters;
  }

  boolean isFrozen(int label) {
    return start.frozen.contains(label);
  }

  /** Whether a point lies in the fit's domain. */
  boolean isFitted(double x, double y) {
    return !Float.isNaN(samples.bridged.at((int) Math.floor(x), (int) Math.floor(y)));
  }
}
