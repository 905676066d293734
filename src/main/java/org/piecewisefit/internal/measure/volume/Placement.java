package org.piecewisefit.internal.measure.volume;

import java.util.BitSet;
import org.piecewisefit.internal.core.volume.Cuboid;
import org.piecewisefit.internal.core.volume.VoxelSamples;

/**
 * Where the engine's voxels and cells lie in the caller's image, and the unit of its values.
 * Immutable.
 */
public final class Placement {
  /** The stack's voxels, which begin at the origin, and the first of them in the caller's image. */
  final Cuboid box;

  final long[] origin;

  /** The sides of a voxel and of a cell in pixel widths, and the number of cells in a voxel. */
  final double[] voxel;

  final double[] cell;
  final int[] cells;

  /** A pixel's width in the caller's unit. */
  final double unit;

  final double offset;
  final double scale;

  /** The pixels that are missing in every slice, by their index in a slice. */
  final BitSet outside = new BitSet();

  public Placement(VoxelSamples samples, long[] origin, double unit) {
    this.origin = origin.clone();
    this.unit = unit;
    box = samples.data.box;
    voxel = samples.voxel;
    cell = samples.cell;
    cells = samples.cells;
    offset = samples.offset;
    scale = samples.scale;
    for (int pixel = 0; pixel < box.stride(2); pixel++) {
      int i = pixel;
      while (i < box.size() && Float.isNaN(samples.data.values[i])) {
        i += box.stride(2);
      }
      outside.set(pixel, i >= box.size());
    }
  }

  /** A point that is given in cells, in the caller's unit. */
  double[] place(double[] inCells) {
    return new double[] {place(inCells[0], 0), place(inCells[1], 1), place(inCells[2], 2)};
  }

  /** One coordinate of such a point. */
  double place(double inCells, int axis) {
    return unit * (inCells * cell[axis] + origin[axis] * voxel[axis]);
  }

  /** Whether a cell is a part of the fitted space. */
  boolean has(int x, int y, int z) {
    return Math.min(x, Math.min(y, z)) >= 0
        && box.contains(x / cells[0], y / cells[1], z / cells[2])
        && !outside.get(box.index(x / cells[0], y / cells[1], 0));
  }
}
