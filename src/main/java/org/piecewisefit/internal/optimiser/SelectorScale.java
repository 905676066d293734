package org.piecewisefit.internal.optimiser;

import org.piecewisefit.internal.geometry.Outline.Segment;
import org.piecewisefit.internal.spline.ScalarField;

/** Converts between a selector's values and distances from a segment of its border. */
final class SelectorScale {
  private final ScalarField selector;

  /** The gauge of a selector, or with null, of a border that has none yet. */
  SelectorScale(ScalarField selector) {
    this.selector = selector;
  }

  /** The slope across the segment. It is near one, unless the border was held back there. */
  double slope(Segment at) {
    return selector == null
        ? 1
        : Math.max(0.3, Math.min(3, selector.slope(at.x, at.y, at.nx(), at.ny())));
  }

  /** The value at the segment, which as a chord lies just off the zero. */
  double offset(Segment at) {
    return selector == null ? 0 : Math.max(-0.1, Math.min(0.1, selector.value(at.x, at.y)));
  }
}
