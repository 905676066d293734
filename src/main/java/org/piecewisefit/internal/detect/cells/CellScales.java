package org.piecewisefit.internal.detect.cells;

import org.piecewisefit.internal.core.image.NoiseEstimates;
import org.piecewisefit.internal.core.image.Raster;

/** The lengths, in pixels, and the noise with which cells are sought. Immutable. */
final class CellScales {
  /** The standard deviation of the smoothing. */
  static final double SMOOTHING = 1.2;

  /** How far a cell may reach from its nucleus, in the nuclei's diameters. */
  private static final int REACH = 5;

  final int reach;

  /** The typical one of the nuclei. */
  final double diameter;

  /** The side of a block of the {@link Glow}. */
  final int block;

  /** How far from a nucleus its own light matters. */
  final int guard;

  /** From the middle of a membrane to its foot. */
  final int flank;

  /** The standard deviation of the smoothed image's noise. */
  final double noise;

  private final double ridgeWidth;

  CellScales(Raster image, double diameter, double edgeWidth) {
    this.diameter = diameter;
    block = Math.max(2, (int) (diameter / 2));
    reach = (int) Math.ceil(REACH * diameter);
    guard = (int) Math.ceil(1.5 * edgeWidth);
    ridgeWidth = Math.hypot(edgeWidth, SMOOTHING);
    flank = (int) Math.ceil(2.5 * ridgeWidth);
    noise =
        NoiseEstimates.fromSecondDifferences(image) / (2 * Math.sqrt(Math.PI) * SMOOTHING)
            + NoiseEstimates.FLOOR;
  }

  /** How far from its crest a smoothed membrane has fallen to some share of its height. */
  double fallTo(double share) {
    return ridgeWidth * Math.sqrt(-2 * Math.log(share));
  }
}
