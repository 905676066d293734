package org.piecewisefit.internal.fit.image;

import java.util.BitSet;
import org.piecewisefit.internal.core.geometry.LabelPair;
import org.piecewisefit.internal.core.image.Box;
import org.piecewisefit.internal.core.image.LabelRuns;
import org.piecewisefit.internal.core.image.Labels;
import org.piecewisefit.internal.fit.section.Constraints;

/**
 * One patch of a cluster, with the pixels to which it is fitted. Nothing beyond the patch's reach
 * is used, as if the frame were there.
 */
final class Section implements Constraints {
  final ClusterMap clusters;
  final Cluster cluster;
  final int patch;

  /**
   * The pixels to which it is fitted, and the smaller box in which its result is used. Either may
   * be unbounded.
   */
  final Box reach;

  final Box core;

  /**
   * On a window around the section, its own regions, with all others as background. They continue
   * past the reach and into missing data, so far that their ends affect no pixel.
   */
  final LabelRuns labels;

  /** The window's pixels near the cluster and nearer to it than to any other. */
  final BitSet owned = new BitSet();

  /** Those of them that may change their label. */
  private final BitSet movable = new BitSet();

  Section(ClusterMap clusters, Cluster cluster, int patch) {
    this.clusters = clusters;
    this.cluster = cluster;
    this.patch = patch;
    reach = cluster.patches.reach(patch);
    core = cluster.patches.core(patch);
    Box near = cluster.bounds.intersect(reach).grow(2 * cluster.margin + 1);
    Labels owners = continued(clusters.owners, near).spread(0, cluster.margin);
    Box window =
        new LabelRuns(owners)
            .map(k -> k == cluster.number ? 1 : 0).bounds().stream()
                .findAny()
                .orElse(new Box(0, 0, 0, 0))
                .grow(1);
    Labels own = continued(clusters.start.labels, near).on(window);
    markOwned(own, owners.on(window));
    labels = new LabelRuns(own);
  }

  @Override
  public boolean isFrozen(LabelPair border) {
    return clusters.isFrozen(border.low) || clusters.isFrozen(border.high);
  }

  @Override
  public boolean isMovable(int pixel) {
    return movable.get(pixel);
  }

  @Override
  public double widestEdge() {
    return cluster.margin / 3.0;
  }

  @Override
  public double startUncertainty() {
    return cluster.uncertainty;
  }

  /**
   * Marks the pixels that this section owns, and turns the regions outside them into background.
   */
  private void markOwned(Labels own, Labels ownerLabels) {
    int[] owners = ownerLabels.values;
    for (int i = 0, from = 0; i <= owners.length; i++) {
      if (i == owners.length || owners[i] != cluster.number) {
        if (from < i) {
          owned.set(from, i);
        }
        from = i + 1;
      }
    }
    for (int i = 0; i < owners.length; i++) {
      if (owners[i] != cluster.number && own.values[i] > 0) {
        own.values[i] = 0;
      }
    }
    movable.or(owned);
    if (!clusters.start.frozen.isEmpty()) {
      owned.stream().filter(i -> clusters.isFrozen(own.values[i])).forEach(movable::clear);
    }
  }

  private Labels continued(LabelRuns whole, Box near) {
    Labels seen = reach.contains(near) ? whole.on(near) : whole.on(near.intersect(reach)).on(near);
    return seen.spread(Labels.NONE, cluster.margin);
  }
}
