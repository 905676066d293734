package org.piecewisefit.internal.core.geometry;

/** A point of the plane, in pixels. Immutable. */
public final class Point {
  public final double x;
  public final double y;

  public Point(double x, double y) {
    this.x = x;
    this.y = y;
  }

  public double distance(double otherX, double otherY) {
    return Math.sqrt((x - otherX) * (x - otherX) + (y - otherY) * (y - otherY));
  }
}
