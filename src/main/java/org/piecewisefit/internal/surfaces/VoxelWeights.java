package org.piecewisefit.internal.surfaces;

import java.util.stream.IntStream;
import org.piecewisefit.internal.voxels.Cuboid;
import org.piecewisefit.internal.voxels.SeparableFilter;
import org.piecewisefit.internal.voxels.Volume;
import org.piecewisefit.internal.voxels.VoxelSamples;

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

  final Volume values;

  /** The factor by which correlation has lowered them. It is near one where the model fits. */
  final double inflation;

  /**
   * Estimates them from a residual that is NaN where the data are missing. It becomes zero there.
   */
  VoxelWeights(Volume residual, Volume coverage, VoxelSamples samples) {
    float[] values = residual.values;
    // For the outside and the inside: the weight of its voxels, and their squares.
    double[] sums = {1e-9, 0, 1e-9, 0};
    Volume pure = new Volume(residual.box);
    Volume weights = new Volume(residual.box);
    for (int i = 0; i < values.length; i++) {
      weights.values[i] = Float.isNaN(values[i]) ? 0 : 1;
      values[i] = Float.isNaN(values[i]) ? 0 : values[i];
      float margin = 2 * coverage.values[i] - 1;
      float purity = weights.values[i] * margin * margin * margin * margin;
      int side = margin > 0 ? 2 : 0;
      sums[side] += purity;
      sums[side + 1] += purity * values[i] * values[i];
      pure.values[i] = purity * values[i];
    }

    double least =
        Math.max(LEAST_VARIANCE, LEAST_RATIO * Math.max(sums[1] / sums[0], sums[3] / sums[2]));
    inflation = inflation(pure, samples);
    float outside = (float) (inflation * Math.max(least, sums[1] / sums[0]));
    float inside = (float) (inflation * Math.max(least, sums[3] / sums[2]));
    for (int i = 0; i < values.length; i++) {
      weights.values[i] /= outside + coverage.values[i] * (inside - outside);
    }
    this.values = weights;
  }

  /** The variance of the sums over blocks, over what it would be for independent voxels. */
  private static double inflation(Volume residual, VoxelSamples samples) {
    Cuboid box = residual.box;
    int[] sides = IntStream.range(0, 3).map(axis -> samples.span(BLOCK, axis)).toArray();
    Volume means =
        SeparableFilter.bin(new Volume(new Cuboid(axis -> 0, box::length), residual.values), sides);
    return Math.max(
        1,
        Math.pow(sides[0] * sides[1] * sides[2], 2)
            * means.dot(means)
            / (residual.dot(residual) + Double.MIN_NORMAL));
  }
}
