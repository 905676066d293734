package org.piecewisefit.internal.fit.volume;

import java.util.Arrays;
import org.piecewisefit.internal.core.volume.Cuboid;
import org.piecewisefit.internal.core.volume.SeparableFilter;
import org.piecewisefit.internal.core.volume.Volume;
import org.piecewisefit.internal.core.volume.VoxelSamples;

/**
 * The signed distance from a surface, positive inside, at the centres of nearly cubic cells. It is
 * known only in a band around the surface, and is {@link #FAR} with its sign elsewhere.
 */
final class Depths {
  static final float FAR = 4;

  /** Half the width of the band, in cells. */
  private static final int BAND = 2;

  /** The standard deviation with which a start's voxels are smoothed, in their own sides. */
  private static final double SMOOTHING = 0.6;

  private Depths() {}

  /** The surface of some voxels, on their cells. The mask is one inside and zero outside. */
  static Volume ofMask(Volume mask, VoxelSamples samples) {
    int[] cells = samples.cells;
    Volume fine = new Volume(mask.box.divide(cells));
    fine.box.forEach(
        (x, y, z, i) ->
            fine.values[i] =
                mask.values[mask.box.index(x / cells[0], y / cells[1], z / cells[2])] - 0.5f);
    Volume smooth =
        SeparableFilter.smooth(
            fine, axis -> Math.max(1 / samples.cell[axis], SMOOTHING * cells[axis]));
    // Smoothing would remove an object that is only a voxel or two thick.
    float highest = -1;
    for (float value : smooth.values) {
      highest = Math.max(highest, value);
    }
    float level = Math.min(0, highest / 2 - 0.25f);
    byte[] all = new byte[fine.values.length];
    Arrays.fill(all, (byte) 1);
    return ofField(smooth.map(value -> value - level), all, fine, samples.cell);
  }

  /** The zero of a field within a band, and elsewhere the signs of earlier depths. */
  static Volume ofField(Volume field, byte[] band, Volume earlier, double[] cell) {
    Cuboid box = field.box;
    Volume depths = new Volume(box);
    for (int z = box.min(2), i = 0; z < box.end(2); z++) {
      for (int y = box.min(1); y < box.end(1); y++) {
        for (int x = box.min(0); x < box.end(0); x++, i++) {
          depths.values[i] =
              band[i] != 0 ? depth(field, i, x, y, z, cell) : earlier.values[i] > 0 ? FAR : -FAR;
        }
      }
    }
    return depths;
  }

  private static float depth(Volume field, int index, int x, int y, int z, double[] cell) {
    double alongX = field.slope(index, x, 0) / cell[0];
    double alongY = field.slope(index, y, 1) / cell[1];
    double alongZ = field.slope(index, z, 2) / cell[2];
    double depth =
        field.values[index]
            / (Math.sqrt(alongX * alongX + alongY * alongY + alongZ * alongZ) + Float.MIN_NORMAL);
    return depth < -FAR ? -FAR : depth > FAR ? FAR : (float) depth;
  }

  /**
   * Not zero at the cells near those through which a surface passes. The shell is dilated along
   * each axis in turn.
   */
  static byte[] band(Cuboid box, int[] shell) {
    byte[] band = new byte[box.size()];
    int width = box.length(0);
    for (int i : shell) {
      int row = i - i % width;
      Arrays.fill(band, Math.max(row, i - BAND), Math.min(row + width, i + BAND + 1), (byte) 1);
    }
    return dilated(dilated(band, width, box.stride(2)), box.stride(2), band.length);
  }

  /** Dilates by steps of a stride, within blocks of consecutive cells. */
  private static byte[] dilated(byte[] marks, int stride, int block) {
    byte[] grown = marks.clone();
    for (int first = 0; first < marks.length; first += block) {
      for (int step = stride; step <= BAND * stride; step += stride) {
        for (int i = first; i < first + block - step; i++) {
          grown[i] |= marks[i + step];
          grown[i + step] |= marks[i];
        }
      }
    }
    return grown;
  }

  static double[] gradient(Volume field, int index, double[] cell) {
    double[] gradient = new double[3];
    for (int axis = 0; axis < 3; axis++) {
      gradient[axis] = field.slope(index, field.box.coordinate(index, axis), axis) / cell[axis];
    }
    return gradient;
  }

  static double length(double[] vector) {
    return Math.sqrt(vector[0] * vector[0] + vector[1] * vector[1] + vector[2] * vector[2]);
  }
}
