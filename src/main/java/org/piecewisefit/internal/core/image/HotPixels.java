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
    BitSet hot = new BitSet();
    for (int i = width + 1; i < values.length - width - 1; i++) {
      float height = values[i] - (values[i - 1] + values[i + 1]) / 2;
      if (Math.abs(height) > least && isHot(values, i, width, Math.signum(height), least)) {
        hot.set(i);
      }
    }
    return hot.isEmpty() ? samples : samples.without(hot);
  }

  private static boolean isHot(float[] values, int pixel, int width, float sign, float least) {
    float[] near = new float[8];
    float spread = 0;
    for (int k = 0, n = 0; k < 9; k++) {
      if (k != 4) {
        near[n] = sign * values[pixel + (k / 3 - 1) * width + k % 3 - 1];
        spread += near[n++] / (k % 2 == 1 ? 4 : -4);
      }
    }
    Arrays.sort(near);
    // The highest neighbour may be hot too.
    float height = sign * values[pixel] - near[6];
    return height > least
        && height > RANGES * (near[6] - near[0])
        && spread < SPREAD * height + least / NOISES
        && (near[7] - near[6] > least || near[7] - near[6] < SPREAD * height + least / 2);
  }
}
