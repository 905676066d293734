package org.piecewisefit.internal.measure.spots;

import org.piecewisefit.internal.core.image.GaussianFilter;
import org.piecewisefit.internal.core.image.Raster;

/**
 * The matched filter of a spot on a smooth ground: a narrow Gaussian less a wide one. Immutable.
 */
final class SpotFilter {
  final double width;

  final GaussianFilter narrow;
  final GaussianFilter wide;

  /** The standard deviation that it gives for white noise of one. */
  final double gain;

  /** For spots of some width in pixels, and images with the missing pixels of a pattern. */
  SpotFilter(Raster pattern, double width) {
    this.width = width;
    narrow = new GaussianFilter(pattern, width);
    wide = new GaussianFilter(pattern, 2 * width);
    gain = Math.sqrt((1 / 4.0 + 1 / 16.0 - 1 / 5.0) / Math.PI) / width;
  }

  /** The share of its height that it gives for a spot of some width. */
  double response(double ofSpot) {
    double square = ofSpot * ofSpot;
    return square / (square + width * width) - square / (square + 4 * width * width);
  }
}
