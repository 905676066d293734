package org.piecewisefit.internal.core.optics;

/**
 * How the brightness of a round object rises from its outline inwards. It follows the thickness of
 * a ball, and may saturate, as it does in an absorbing or a flattened one. Immutable.
 */
public final class RimShape {
  /** The depth at which the brightness is full, in pixels. */
  public final double radius;

  /** From 0 for a brightness in proportion to the thickness, to 1. */
  private final double saturation;

  public RimShape(double radius, double saturation) {
    this.radius = radius;
    this.saturation = saturation;
  }

  /** The share of the full brightness at a depth in pixels. */
  public double at(double depth) {
    double share = Math.min(1, depth / radius);
    return saturated(Math.sqrt(share * (2 - share)));
  }

  /**
   * Its mean between two depths. That of the root of the depth is exact, and the rest is smooth.
   */
  double mean(double from, double to) {
    double root = 2 * (to * Math.sqrt(to) - from * Math.sqrt(from)) / (3 * (to - from));
    double middle = (from + to) / 2 / radius;
    return middle < 1 ? saturated(root * Math.sqrt((2 - middle) / radius)) : 1;
  }

  private double saturated(double thickness) {
    return thickness * (1 + saturation * (1 - thickness));
  }
}
