package org.piecewisefit.internal.fit.section;

import org.piecewisefit.internal.core.geometry.LabelPair;

/** What the optimiser may change in one section. */
public interface Constraints {
  /** Whether a border has to stay where it is. */
  boolean isFrozen(LabelPair border);

  /** Whether the pixel with an index in the section's window may change its label. */
  boolean isMovable(int pixel);

  /** The widest edge that the window has room for, in pixels. */
  double widestEdge();

  /** About how far the first borders are from the edges, in pixels. */
  double startUncertainty();
}
