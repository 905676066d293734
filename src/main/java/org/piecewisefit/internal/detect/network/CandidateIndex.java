package org.piecewisefit.internal.detect.network;

import java.util.ArrayList;
import java.util.List;
import org.locationtech.jts.geom.Envelope;
import org.locationtech.jts.index.strtree.STRtree;

/** Finds the candidates whose envelopes meet a given one. Immutable. */
final class CandidateIndex {
  private final STRtree tree = new STRtree();

  CandidateIndex(List<Candidate> all) {
    all.forEach(candidate -> tree.insert(candidate.envelope(), candidate));
    tree.build();
  }

  List<Candidate> near(Envelope bounds) {
    List<Candidate> near = new ArrayList<>();
    tree.query(bounds, item -> near.add((Candidate) item));
    return near;
  }
}
