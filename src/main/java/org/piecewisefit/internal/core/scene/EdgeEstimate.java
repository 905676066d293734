package org.piecewisefit.internal.core.scene;

/** What is known of a region's edge before the refinement, in pixels. Immutable. */
public final class EdgeEstimate {
  /** A first estimate of the standard deviation of the blur. */
  public final double blur;

  /** About how far the region's labels may be from the edge. */
  public final double uncertainty;

  public EdgeEstimate(double blur, double uncertainty) {
    this.blur = blur;
    this.uncertainty = uncertainty;
  }
}
