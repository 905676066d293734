package org.piecewisefit.internal.fit.volume;

import org.piecewisefit.internal.core.volume.AxisFilter;
import org.piecewisefit.internal.core.volume.Cuboid;
import org.piecewisefit.internal.core.volume.SeparableFilter;
import org.piecewisefit.internal.core.volume.Volume;
import org.piecewisefit.internal.core.volume.VoxelSamples;

/** A Gaussian blur with one width within the slices and another across them. Immutable. */
public final class VolumeBlur {
  /** The limits of either width. A sampled Gaussian below the least hardly changes with it. */
  private static final double LEAST = 0.35;

  private static final double MOST = 20;

  /** The step of a forward difference, in the logarithm of a width. */
  private static final double DIFFERENCE_STEP = 0.05;

  /** The standard deviations. */
  public final double lateral;

  public final double axial;

  VolumeBlur(double lateral, double axial) {
    this.lateral = Math.max(LEAST, Math.min(MOST, lateral));
    this.axial = Math.max(LEAST, Math.min(MOST, axial));
  }

  /** The blur after steps in the logarithms of the two widths. */
  VolumeBlur widened(double ofLateral, double ofAxial) {
    return new VolumeBlur(lateral * Math.exp(ofLateral), axial * Math.exp(ofAxial));
  }

  /** The voxels of the stack that receive light from those of a box. */
  Cuboid reach(Cuboid box, VoxelSamples samples) {
    return box.grow(axis -> (int) Math.ceil(2.5 * width(axis) / samples.voxel[axis]))
        .intersect(samples.data.box);
  }

  /** Images the cells of a box of voxels on a window. Objects go on past the faces of the stack. */
  SeparableFilter filter(Cuboid box, Cuboid window, VoxelSamples samples) {
    Cuboid cells = box.divide(samples.cells);
    Cuboid whole = samples.data.box.divide(samples.cells);
    return SeparableFilter.shrinking(
        axis ->
            AxisFilter.gaussian(
                axis, cells, whole, window, samples.cells[axis], width(axis) / samples.cell[axis]));
  }

  /**
   * The derivative of a coverage by the logarithms of the widths, along a direction, as a forward
   * difference.
   *
   * @param inside the shape on the cells of a box of voxels
   * @param coverage its image through this blur
   */
  Volume derivative(
      int ofLateral,
      int ofAxial,
      Volume inside,
      Cuboid box,
      Volume coverage,
      VoxelSamples samples) {
    Volume wider =
        widened(ofLateral * DIFFERENCE_STEP, ofAxial * DIFFERENCE_STEP)
            .filter(box, coverage.box, samples)
            .apply(inside);
    return wider.add(coverage, -1).scale((float) (1 / DIFFERENCE_STEP));
  }

  /** A volume of voxels, blurred. */
  Volume smooth(Volume volume, VoxelSamples samples) {
    return SeparableFilter.smooth(volume, axis -> width(axis) / samples.voxel[axis]);
  }

  private double width(int axis) {
    return axis == 2 ? axial : lateral;
  }

  /** The sum of the steps in the logarithms of the two widths that lead to another. */
  double distance(VolumeBlur other) {
    return Math.abs(Math.log(lateral / other.lateral)) + Math.abs(Math.log(axial / other.axial));
  }
}
