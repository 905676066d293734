package org.piecewisefit.internal.core.image;

import java.util.Arrays;
import java.util.BitSet;

/**
 * Finds the hot and dead pixels of a camera. Such a pixel lies far beyond all of its neighbours,
 * and has not spread to them as light does.
 */
public final class HotPixels {
  /**
   * Its least distance from its neighbours, in standard deviations of the noise and in their range.
   */
  private static final double NOISES = 6;

  private static final double RANGES = 1.5;

  /**
   * The most that the neighbours at its sides may rise above those at its corners, as a share of
   * its height. A point under a blur of 0.4 pixels has more.
   */
  private static final double SPREAD = 0.1;

  private HotPixels() {}

  /** The samples with those pixels missing. */
  public static Samples remove(Samples samples) {
    Raster image = samples.bridged;
    // Where most pixels count no photon, the noise seems to be zero.
    float least =
        (float)
            (NOISES
                * Math.max(
                    NoiseEstimates.fromSecondDifferences(image), NoiseEstimates.greyLevel(image)));
    float[] values = image.values;
    int width = image.box.width;
    int height = image.box.height;
    BitSet hot = new BitSet();
    for (int y = 0; y < height && Math.min(width, height) > 2; y++) {
      // The image is mirrored at its frame.
      int up = y > 0 ? -width : width;
      int down = y < height - 1 ? width : -width;
      for (int x = 0, i = y * width; x < width; x++, i++) {
        int left = x > 0 ? -1 : 1;
        int right = x < width - 1 ? 1 : -1;
        float rise = values[i] - (values[i + left] + values[i + right]) / 2;
        if (Math.abs(rise) > least) {
          int[] rows = {i + up, i, i + down};
          hot.set(i, isHot(values, rows, new int[] {left, 0, right}, Math.signum(rise), least));
        }
      }
    }
    return hot.isEmpty() ? samples : samples.without(hot);
  }

  /** Tests the middle one of 3 x 3 pixels, whose indices are the sums of a row's and a column's. */
  private static boolean isHot(float[] values, int[] rows, int[] columns, float sign, float least) {
    float[] near = new float[8];
    float spread = 0;
    for (int k = 0, n = 0; k < 9; k++) {
      if (k != 4) {
        near[n] = sign * values[rows[k / 3] + columns[k % 3]];
        spread += near[n++] / (k % 2 == 1 ? 4 : -4);
      }
    }
    Arrays.sort(near);
    // The highest neighbour may be hot too.
    float height = sign * values[rows[1]] - near[6];
    return height > least
        && height > RANGES * (near[6] - near[0])
        && spread < SPREAD * height + least / NOISES
        && (near[7] - near[6] > least || near[7] - near[6] < SPREAD * height + least / 2);
  }
}
