package org.piecewisefit.internal.detect.volume;

import java.util.Arrays;
import java.util.function.IntToDoubleFunction;
import org.piecewisefit.internal.core.threads.Workers;
import org.piecewisefit.internal.core.volume.Cuboid;
import org.piecewisefit.internal.core.volume.SeparableFilter;
import org.piecewisefit.internal.core.volume.Volume;

/**
 * A difference of Gaussians of a stack, on blocks of voxels that are as large as its scale allows.
 */
final class BandPass {
  /** The ratio of the two standard deviations. */
  private static final double RATIO = 1.6;

  /** Along each axis, the voxels in a block. */
  final int[] bins = new int[3];

  final Volume values;

  /** The standard deviation of the values, for voxels with white noise of deviation one. */
  final double noiseGain;

  /**
   * Filters a stack that has no missing value.
   *
   * @param scale the smaller standard deviation, in pixel widths
   * @param block the greatest side of a block, as a share of that
   */
  BandPass(Volume image, double[] voxel, double scale, double block, Workers workers) {
    Arrays.setAll(bins, axis -> (int) Math.max(1, block * scale / voxel[axis]));
    Volume binned = bins[0] * bins[1] * bins[2] == 1 ? image : image.bin(bins);
    IntToDoubleFunction sigma = axis -> scale / voxel[axis] / bins[axis];
    values = SeparableFilter.smooth(binned, sigma, workers);
    values.add(
        SeparableFilter.smooth(
            values, axis -> Math.sqrt(RATIO * RATIO - 1) * sigma.applyAsDouble(axis), workers),
        -1);
    double overlap = 1 + Math.pow(RATIO, -3) - 2 * Math.pow((1 + RATIO * RATIO) / 2, -1.5);
    noiseGain =
        Math.sqrt(
            overlap * voxel[0] * voxel[1] * voxel[2] / Math.pow(2 * Math.sqrt(Math.PI) * scale, 3));
  }

  /** The highest of a block and its six neighbours. Of equal ones, the first. */
  int uphill(int x, int y, int z, int index) {
    Cuboid box = values.box;
    int best = index;
    for (int axis = 0; axis < 3; axis++) {
      int at = axis == 0 ? x : axis == 1 ? y : z;
      best = at > 0 ? higher(best, index - box.stride(axis)) : best;
      best = at + 1 < box.length(axis) ? higher(best, index + box.stride(axis)) : best;
    }
    return best;
  }

  private int higher(int one, int other) {
    float rise = values.values[other] - values.values[one];
    return rise > 0 || (rise == 0 && other < one) ? other : one;
  }
}
