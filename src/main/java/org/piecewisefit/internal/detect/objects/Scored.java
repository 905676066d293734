package org.piecewisefit.internal.detect.objects;

import org.locationtech.jts.geom.Envelope;
import org.piecewisefit.internal.detect.choice.Contender;

/** A candidate with a score from 0 to 1, which estimates how well it matches a true object. */
public final class Scored implements Contender<Scored> {
  public final Candidate candidate;
  public final double score;

  public Scored(Candidate candidate, double score) {
    this.candidate = candidate;
    this.score = score;
  }

  @Override
  public double score() {
    return score;
  }

  @Override
  public double size() {
    return candidate.area;
  }

  @Override
  public double overlap(Scored other) {
    return candidate.overlap(other.candidate);
  }

  @Override
  public Envelope envelope() {
    return candidate.envelope;
  }
}
