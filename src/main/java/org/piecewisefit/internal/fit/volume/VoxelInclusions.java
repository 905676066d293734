package org.piecewisefit.internal.fit.volume;

import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.stream.IntStream;
import org.piecewisefit.internal.core.threads.Workers;
import org.piecewisefit.internal.core.volume.SeparableFilter;
import org.piecewisefit.internal.core.volume.Volume;

/**
 * Finds the inclusions of an object in 3D, such as a nucleolus or a lumen. They would lower its
 * piece at the rim, and pass for texture, which holds its surface at the start.
 */
final class VoxelInclusions {
  /**
   * A voxel is deep within the object from the first of these coverages, and fully so from the
   * second.
   */
  private static final float SHALLOW = 0.8f;

  private static final float DEEP = SHALLOW + 0.1f;

  /**
   * An inclusion differs by at least this share of the object's height. It is small, to take in its
   * blurred flank.
   */
  private static final double SHARE_OF_HEIGHT = 0.08;

  /** It also differs by this many standard deviations. */
  private static final double DEVIATIONS = 3;

  /** The width of the central quarter of a standard normal distribution. */
  private static final double CENTRAL_QUARTER = 0.637;

  /** The residual is smoothed by this, in pixel widths, since single voxels are noisy. */
  private static final double SMOOTHING = 1.3;

  /** The most voxels from which the quartiles are taken. */
  private static final int SAMPLE = 500;

  private VoxelInclusions() {}

  /**
   * For each voxel, a factor on its weight that falls from one to zero in an inclusion.
   *
   * @param residual NaN where the data are missing
   * @param height the piece less the background
   */
  static Volume trust(Volume residual, Volume coverage, Volume height, double[] voxel) {
    Volume smooth = SeparableFilter.smooth(residual.filled(0), axis -> SMOOTHING / voxel[axis]);
    int[] deep = deep(coverage.values);
    Volume trust = new Volume(residual.box);
    Arrays.fill(trust.values, 1);
    if (deep.length > 0) {
      double[] sorted =
          IntStream.range(0, Math.min(deep.length, SAMPLE))
              .mapToDouble(
                  k ->
                      smooth
                          .values[
                          deep[(int) ((long) k * deep.length / Math.min(deep.length, SAMPLE))]])
              .sorted()
              .toArray();
      // A lumen's blur may reach most of the voxels, so the level is that of their densest quarter.
      int quarter = sorted.length / 4;
      int first =
          Collections.min(
              Workers.indices(sorted.length - quarter),
              Comparator.comparingDouble(k -> sorted[k + quarter] - sorted[k]));
      double level = sorted[first + quarter / 2];
      double deviation = (sorted[first + quarter] - sorted[first]) / CENTRAL_QUARTER;
      double limit =
          Math.max(
                  DEVIATIONS * deviation,
                  SHARE_OF_HEIGHT * Math.abs(height.values[deep[deep.length / 2]]))
              + Double.MIN_NORMAL;
      for (int i : deep) {
        double excess = (smooth.values[i] - level) / limit;
        double depth = Math.min(1, (coverage.values[i] - SHALLOW) / (DEEP - SHALLOW));
        trust.values[i] = (float) (1 / (1 + depth * depth * excess * excess * excess * excess));
      }
    }
    return trust;
  }

  private static int[] deep(float[] coverage) {
    int[] deep = new int[coverage.length];
    int count = 0;
    for (int i = 0; i < coverage.length; i++) {
      if (coverage[i] > SHALLOW) {
        deep[count++] = i;
      }
    }
    return Arrays.copyOf(deep, count);
  }
}
