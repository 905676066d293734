package org.piecewisefit.internal.refine;

import java.util.BitSet;
import org.piecewisefit.internal.grid.Box;
import org.piecewisefit.internal.grid.Labels;
import org.piecewisefit.internal.grid.Runs;

/**
 * One patch of a cluster, and the part of the image that is its to fit. It knows nothing beyond the
 * patch's reach, as if the frame were there.
 */
final class Section {
  final Territories all;
  final Cluster cluster;
  final int patch;

  /** The pixels from which it is fitted, and those for which it speaks; either may be endless. */
  final Box reach;

  final Box core;

  /**
   * In a window around the section: its regions, and background in place of all others. They run on
   * past the reach and into missing data, far enough that no pixel sees where they end.
   */
  final Runs labels;

  /** The window's pixels near the cluster and nearer to it than to any other. */
  final BitSet territory = new BitSet();

  /** Those of them that may change their label. */
  final BitSet movable = new BitSet();

  Section(Territories all, Cluster cluster, int patch) {
    this.all = all;
    this.cluster = cluster;
    this.patch = patch;
    reach = cluster.patches.reach(patch);
    core = cluster.patches.core(patch);
    Box near = cluster.bounds.intersect(reach).grow(2 * all.margin + 1);
    Labels owners = continued(all.owners, near).spread(0, all.margin);
    Box window =
        new Runs(owners)
            .map(k -> k == cluster.number ? 1 : 0).bounds().stream()
                .findAny()
                .orElse(new Box(0, 0, 0, 0))
                .grow(1);
    Labels own = continued(all.start.labels, near).on(window);
    claim(own, owners.on(window));
    labels = new Runs(own);
  }

  /** Notes the territory, and makes background of the regions outside it. */
  private void claim(Labels own, Labels owned) {
    boolean frozen = !all.start.frozen.isEmpty();
    for (int i = 0; i < own.values.length; i++) {
      if (owned.values[i] == cluster.number) {
        territory.set(i);
        movable.set(i, !frozen || !all.isFrozen(own.values[i]));
      } else {
        own.values[i] = Math.min(0, own.values[i]);
      }
    }
  }

  private Labels continued(Runs whole, Box near) {
    return whole.on(near.intersect(reach)).on(near).spread(Labels.NONE, all.margin);
  }
}
