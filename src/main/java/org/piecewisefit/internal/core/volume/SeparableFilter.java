package org.piecewisefit.internal.core.volume;

import java.util.Arrays;
import java.util.List;
import java.util.function.IntFunction;
import java.util.function.IntToDoubleFunction;

/** A linear map between volumes that acts on each axis in turn. Immutable. */
public final class SeparableFilter {
  /** In the order in which they are applied. */
  private final List<AxisFilter> filters;

  private SeparableFilter(List<AxisFilter> filters) {
    this.filters = filters;
  }

  /** A map that shrinks a volume or keeps its size. It begins along z, where that is quickest. */
  public static SeparableFilter shrinking(IntFunction<AxisFilter> alongAxis) {
    return new SeparableFilter(
        Arrays.asList(alongAxis.apply(2), alongAxis.apply(1), alongAxis.apply(0)));
  }

  /** A map that enlarges a volume. It ends along z. */
  public static SeparableFilter enlarging(IntFunction<AxisFilter> alongAxis) {
    return new SeparableFilter(
        Arrays.asList(alongAxis.apply(0), alongAxis.apply(1), alongAxis.apply(2)));
  }

  /**
   * Smooths with a Gaussian whose standard deviation along each axis is in voxels. Near a face it
   * is the mean of the voxels that there are.
   */
  public static Volume smooth(Volume volume, IntToDoubleFunction sigma) {
    Cuboid space = volume.box.grow(axis -> 1);
    return shrinking(
            axis ->
                AxisFilter.gaussian(
                        axis, volume.box, space, volume.box, 1, sigma.applyAsDouble(axis))
                    .normalised())
        .apply(volume);
  }

  /**
   * The means over blocks of so many voxels along each axis, of a volume that begins at the origin.
   */
  public static Volume bin(Volume volume, int... sides) {
    Cuboid blocks = new Cuboid(axis -> 0, axis -> (volume.box.length(axis) - 1) / sides[axis] + 1);
    return shrinking(
            axis -> AxisFilter.gaussian(axis, volume.box, volume.box, blocks, sides[axis], 0))
        .apply(volume);
  }

  public Volume apply(Volume input) {
    Volume output = input;
    for (AxisFilter filter : filters) {
      output = filter.apply(output);
    }
    return output;
  }

  /** The transposed map. */
  public SeparableFilter adjoint() {
    return new SeparableFilter(
        Arrays.asList(
            filters.get(2).adjoint(), filters.get(1).adjoint(), filters.get(0).adjoint()));
  }
}
