package org.piecewisefit.internal.fit.section;

import org.piecewisefit.internal.core.geometry.Outline.Segment;
import org.piecewisefit.internal.core.spline.ScalarField;

/** Converts between a selector's values and distances from its border, in pixels. */
final class SelectorScale {
  private final ScalarField selector;

  /** The scale of a selector; with null, that of a border that has no selector yet. */
  SelectorScale(ScalarField selector) {
    this.selector = selector;
  }

  /** The selector's slope across a segment. It is near one, and is clamped for stability. */
  double slope(Segment at) {
    return selector == null ? 1 : clamp(selector.slope(at.x, at.y, at.nx(), at.ny()), 0.3, 3);
  }

  /**
   * The selector's value at a segment's middle, which lies slightly off the zero because a segment
   * is a chord.
   */
  double offset(Segment at) {
    return selector == null ? 0 : clamp(selector.value(at.x, at.y), -0.1, 0.1);
  }

  static double clamp(double value, double least, double most) {
    return value < least ? least : value > most ? most : value;
  }
}
