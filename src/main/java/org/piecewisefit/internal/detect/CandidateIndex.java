package org.piecewisefit.internal.detect;

import java.util.ArrayList;
import java.util.List;
import org.locationtech.jts.geom.Envelope;
import org.locationtech.jts.index.quadtree.Quadtree;

/** Finds the candidates whose bounds meet those of another, by a quadtree. */
final class CandidateIndex {
  private final Quadtree tree = new Quadtree();

  void add(Scored scored) {
    tree.insert(scored.candidate.envelope(), scored);
  }

  List<Scored> near(Candidate candidate) {
    Envelope bounds = candidate.envelope();
    List<Scored> near = new ArrayList<>();
    tree.query(
        bounds,
        item -> {
          if (((Scored) item).candidate.envelope().intersects(bounds)) {
            near.add((Scored) item);
          }
        });
    return near;
  }
}
