package org.piecewisefit.internal.workflow.run;

/** How objects are followed through time. Immutable. */
public final class TrackRequest {
  /** The longest step in one frame, in pixels; it may be infinite. */
  final double maxStep;

  public final boolean hasEdgeMotion;

  public TrackRequest(double maxStep, boolean hasEdgeMotion) {
    this.maxStep = maxStep;
    this.hasEdgeMotion = hasEdgeMotion;
  }
}
