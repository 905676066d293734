package org.piecewisefit.internal.workflow.run;

/** How objects are followed through time. Immutable. */
public final class TrackRequest {
  /** The longest step in one frame, in pixels; it may be infinite. */
  public final double maxStep;

  public final boolean hasEdgeMotion;

  /** Whether a result also has the files of the Cell Tracking Challenge. */
  public final boolean hasChallengeFiles;

  public TrackRequest(double maxStep, boolean hasEdgeMotion, boolean hasChallengeFiles) {
    this.hasChallengeFiles = hasChallengeFiles;
    this.maxStep = maxStep;
    this.hasEdgeMotion = hasEdgeMotion;
  }
}
