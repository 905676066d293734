package org.piecewisefit.internal.surfaces;

import java.util.BitSet;
import org.piecewisefit.internal.voxels.Cuboid;
import org.piecewisefit.internal.voxels.SeparableFilter;
import org.piecewisefit.internal.voxels.Volume;
import org.piecewisefit.internal.voxels.VoxelSamples;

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
    BitSet all = new BitSet();
    all.set(0, fine.values.length);
    return ofField(smooth.map(value -> value - level), all, fine, samples.cell);
  }

  /** The zero of a field within a band, and elsewhere the signs of earlier depths. */
  static Volume ofField(Volume field, BitSet band, Volume earlier, double[] cell) {
    Volume depths = earlier.map(depth -> depth > 0 ? FAR : -FAR);
    for (int i = band.nextSetBit(0); i >= 0; i = band.nextSetBit(i + 1)) {
      double[] gradient = gradient(field, i, cell);
      depths.values[i] =
          (float)
              Math.max(
                  -FAR, Math.min(FAR, field.values[i] / (length(gradient) + Float.MIN_NORMAL)));
    }
    return depths;
  }

  /** The cells near those through which a surface passes. */
  static BitSet band(Cuboid box, int[] shell) {
    BitSet band = new BitSet(box.size());
    for (int i : shell) {
      int x = box.coordinate(i, 0);
      int y = box.coordinate(i, 1);
      int z = box.coordinate(i, 2);
      int from = Math.max(box.min(0), x - BAND);
      int to = Math.min(box.end(0), x + BAND + 1);
      for (int k = Math.max(box.min(2), z - BAND); k < Math.min(box.end(2), z + BAND + 1); k++) {
        for (int j = Math.max(box.min(1), y - BAND); j < Math.min(box.end(1), y + BAND + 1); j++) {
          band.set(box.index(from, j, k), box.index(to, j, k));
        }
      }
    }
    return band;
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
