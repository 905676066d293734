package org.piecewisefit.internal.detect;

/** A candidate with a score from 0 to 1, which estimates how well it matches a true object. */
public final class Scored {
  public final Candidate candidate;
  public final double score;

  public Scored(Candidate candidate, double score) {
    this.candidate = candidate;
    this.score = score;
  }
}
