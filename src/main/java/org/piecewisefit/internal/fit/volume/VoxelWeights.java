package org.piecewisefit.internal.fit.volume;

import java.util.stream.IntStream;
import org.piecewisefit.internal.core.volume.Volume;
import org.piecewisefit.internal.core.volume.VoxelSamples;

/**
 * The weights of the voxels around one object, which are one over their variances. The variance is
 * measured inside and outside, so it follows photon noise and texture. Correlated residuals count
 * for less.
 */
final class VoxelWeights {
  /** The least variance, for values that span a range of one. It is the model's own precision. */
  private static final double LEAST_VARIANCE = 1e-6;

  /** The least ratio of the two variances. */
  private static final double LEAST_RATIO = 0.25;

  /** The side of the blocks over which correlated residuals add up, in pixel widths. */
  private static final double BLOCK = 6;

  /** The variances, with the effect of correlation. */
  final float inside;

  private final float outside;

  /** The factor by which correlation has lowered them. It is near one where the model fits. */
  final double inflation;

  /** Estimates them from a residual that is NaN where the data are missing. It is overwritten. */
  VoxelWeights(Volume residual, Volume coverage, VoxelSamples samples) {
    float[] values = residual.values;
    double countInside = 1e-9;
    double countOutside = 1e-9;
    double squaresInside = 0;
    double squaresOutside = 0;
    for (int i = 0; i < values.length; i++) {
      float value = values[i];
      values[i] = 0;
      if (!Float.isNaN(value)) {
        float margin = 2 * coverage.values[i] - 1;
        float purity = margin * margin * margin * margin;
        values[i] = purity * value;
        float square = values[i] * value;
        if (margin > 0) {
          countInside += purity;
          squaresInside += square;
        } else {
          countOutside += purity;
          squaresOutside += square;
        }
      }
    }
    double least =
        Math.max(
            LEAST_VARIANCE,
            LEAST_RATIO * Math.max(squaresOutside / countOutside, squaresInside / countInside));
    inflation = inflation(residual, samples);
    outside = (float) (inflation * Math.max(least, squaresOutside / countOutside));
    inside = (float) (inflation * Math.max(least, squaresInside / countInside));
  }

  /** The weights. They are zero where the residual is NaN, and that becomes zero there too. */
  Volume of(Volume residual, Volume coverage) {
    Volume weights = new Volume(residual.box);
    for (int i = 0; i < weights.values.length; i++) {
      if (Float.isNaN(residual.values[i])) {
        residual.values[i] = 0;
      } else {
        weights.values[i] = 1 / (outside + coverage.values[i] * (inside - outside));
      }
    }
    return weights;
  }

  /** The variance of the sums over blocks, over what it would be for independent voxels. */
  private static double inflation(Volume residual, VoxelSamples samples) {
    int[] sides = IntStream.range(0, 3).map(axis -> samples.span(BLOCK, axis)).toArray();
    Volume means = residual.bin(sides);
    return Math.max(
        1,
        Math.pow(sides[0] * sides[1] * sides[2], 2)
            * means.dot(means)
            / (residual.dot(residual) + Double.MIN_NORMAL));
  }
}
