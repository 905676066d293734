package org.piecewisefit.internal.detect.objects;

/** Decides which candidates are worth further work. It is called from several threads. */
public interface Screening {
  /** Whether a candidate may be an object. */
  boolean isPlausible(Candidate candidate);

  /** Whether a candidate may hold an object and more, so that its parts should be tried. */
  boolean isClump(Candidate candidate);
}
