package org.piecewisefit.internal.core.optics;

import org.piecewisefit.internal.core.image.Box;

/** Weights, none of them negative, on a few pixels of a box. */
public interface Footprint {
  /** The pixels outside which the weights are zero. */
  Box box();

  /** Adds a multiple of the weights to an array on the box. */
  void addTo(float[] values, double factor);

  /** The weighted sum of an array on the box. */
  double sum(float[] values);
}
