package org.piecewisefit.internal.optics;

/** Weights, none of them negative, on a few pixels of a box. */
public interface Footprint {
  /** Adds a multiple of the weights to an array on the box. */
  void addTo(float[] values, double factor);

  /** The weighted sum of an array on the box. */
  double sum(float[] values);
}
