package org.piecewisefit.internal.fitting;

import org.piecewisefit.internal.geometry.Outline.Segment;
import org.piecewisefit.internal.spline.ScalarField;

/** Converts between a selector's values and distances from its border, in pixels. */
final class SelectorScale {
  private final ScalarField selector;

  /** The scale of a selector; with null, that of a border that has no selector yet. */
  SelectorScale(ScalarField selector) {
    this.selector = selector;
  }

  /** The selector's slope across a segment. It is near one, and is clamped for stability. */
  double slope(Segment at) {
    return selector == null
        ? 1
        : Math.max(0.3, Math.min(3, selector.slope(at.x, at.y, at.nx(), at.ny())));
  }

  /**
   * The selector's value at a segment's middle, which lies slightly off the zero because a segment
   * is a chord.
   */
  double offset(Segment at) {
    return selector == null ? 0 : Math.max(-0.1, Math.min(0.1, selector.value(at.x, at.y)));
  }
}
