package org.piecewisefit.internal.core.volume;

import java.util.Arrays;
import net.imglib2.Cursor;
import net.imglib2.RandomAccessibleInterval;
import net.imglib2.type.numeric.RealType;
import net.imglib2.util.Intervals;
import net.imglib2.view.Views;
import org.piecewisefit.internal.core.image.StrayValues;
import org.piecewisefit.internal.core.image.ValueRange;

/**
 * The voxels of one fit, on a box that begins at the origin, and shifted and scaled to a range of
 * one. Lengths in the engine are in pixel widths.
 */
public final class VoxelSamples {
  /** The most cells into which a voxel is divided along an axis. */
  private static final int MOST_CELLS = 8;

  /** The values; NaN where missing. */
  public final Volume data;

  /** A value in the image's unit is offset + scale * a value here. */
  public final double offset;

  public final double scale;

  /** The sides of a voxel. */
  public final double[] voxel = new double[3];

  /** Along each axis, the number of nearly cubic cells in a voxel, and the side of a cell. */
  public final int[] cells = new int[3];

  public final double[] cell = new double[3];

  /** Reads a three-dimensional image whose voxels have the given sides, in any one unit. */
  public VoxelSamples(RandomAccessibleInterval<? extends RealType<?>> image, double[] sides) {
    if (image.numDimensions() != 3 || image.dimension(2) < 2) {
      throw new IllegalArgumentException(
          "a fit in 3D needs a stack of slices, and this image has a single plane");
    }
    if (sides.length != 3
        || !Arrays.stream(sides).allMatch(side -> side > 0 && Double.isFinite(side))) {
      throw new IllegalArgumentException(
          "the three sides of a voxel must be above 0, not " + Arrays.toString(sides));
    }
    if (Intervals.numElements(image) > Integer.MAX_VALUE / 2) {
      throw new IllegalArgumentException("the stack has too many voxels for a Java array");
    }
    Arrays.setAll(voxel, axis -> sides[axis] / sides[0]);
    Arrays.setAll(cells, axis -> (int) Math.max(1, Math.min(MOST_CELLS, Math.round(voxel[axis]))));
    Arrays.setAll(cell, axis -> voxel[axis] / cells[axis]);
    data = new Volume(Cuboid.of(Intervals.dimensionsAsIntArray(image)));
    StrayValues extremes = new StrayValues();
    Cursor<? extends RealType<?>> cursor = Views.flatIterable(image).cursor();
    for (int i = 0; i < data.values.length; i++) {
      float value = cursor.next().getRealFloat();
      data.values[i] = Float.isFinite(value) ? value : Float.NaN;
      if (Float.isFinite(value)) {
        extremes.add(value);
      }
    }
    ValueRange range = extremes.range();
    offset = range.offset();
    scale = range.scale();
    for (int i = 0; i < data.values.length; i++) {
      data.values[i] =
          range.contains(data.values[i]) ? (float) ((data.values[i] - offset) / scale) : Float.NaN;
    }
  }

  private VoxelSamples(VoxelSamples other, Volume data) {
    this.data = data;
    offset = other.offset;
    scale = other.scale;
    Arrays.setAll(voxel, axis -> other.voxel[axis]);
    Arrays.setAll(cells, axis -> other.cells[axis]);
    Arrays.setAll(cell, axis -> other.cell[axis]);
  }

  /** Other values, on the same voxels and in the same unit. */
  public VoxelSamples with(Volume values) {
    return new VoxelSamples(this, values);
  }

  /** Along an axis, the number of voxels that span a length; at least one. */
  public int span(double length, int axis) {
    return (int) Math.max(1, Math.round(length / voxel[axis]));
  }

  public double cellVolume() {
    return cell[0] * cell[1] * cell[2];
  }
}
