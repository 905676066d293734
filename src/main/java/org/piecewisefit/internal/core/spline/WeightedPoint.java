package org.piecewisefit.internal.core.spline;

/** A point at which a field is read, and the weight of that value in a sum. */
public final class WeightedPoint {
  public final double x;
  public final double y;
  public final double weight;

  public WeightedPoint(double x, double y, double weight) {
    this.x = x;
    this.y = y;
    this.weight = weight;
  }
}
