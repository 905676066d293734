package org.piecewisefit.internal.detect.choice;

import java.util.ArrayList;
import java.util.List;
import org.locationtech.jts.geom.Envelope;
import org.locationtech.jts.index.SpatialIndex;
import org.locationtech.jts.index.quadtree.Quadtree;
import org.locationtech.jts.index.strtree.STRtree;

/** Finds the contenders whose envelopes meet a given one. */
public final class ContenderIndex<C extends Contender<C>> {
  private final SpatialIndex tree;

  /** An empty index, to which contenders can be added at any time. */
  public ContenderIndex() {
    tree = new Quadtree();
  }

  /** An index to which nothing can be added. It is searched faster. */
  public ContenderIndex(List<C> all) {
    STRtree packed = new STRtree();
    all.forEach(contender -> packed.insert(contender.envelope(), contender));
    packed.build();
    tree = packed;
  }

  void add(C contender) {
    tree.insert(contender.envelope(), contender);
  }

  @SuppressWarnings("unchecked") // The tree holds only what was added.
  public List<C> near(Envelope bounds) {
    List<C> near = new ArrayList<>();
    tree.query(
        bounds,
        item -> {
          if (((C) item).envelope().intersects(bounds)) {
            near.add((C) item);
          }
        });
    return near;
  }
}
