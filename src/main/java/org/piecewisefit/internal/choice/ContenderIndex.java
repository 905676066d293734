package org.piecewisefit.internal.choice;

import java.util.ArrayList;
import java.util.List;
import org.locationtech.jts.geom.Envelope;
import org.locationtech.jts.index.quadtree.Quadtree;

/** Finds the contenders whose envelopes meet a given one, by a quadtree. */
public final class ContenderIndex<C extends Contender<C>> {
  private final Quadtree tree = new Quadtree();

  public void add(C contender) {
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
