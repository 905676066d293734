package org.piecewisefit.internal.core.volume;

import java.util.Arrays;
import java.util.List;
import java.util.function.IntFunction;
import java.util.function.IntToDoubleFunction;
import org.piecewisefit.internal.core.threads.Workers;

/** A linear map between volumes that acts on each axis in turn. Immutable. */
public final class SeparableFilter {
  /** How many slices of a whole stack are smoothed at once. */
  private static final int SLICES = 4;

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
    return gaussian(volume.box, sigma).apply(volume);
  }

  /** The same for a whole stack. It works on a few slices at a time, which needs less memory. */
  public static Volume smooth(Volume volume, IntToDoubleFunction sigma, Workers workers) {
    List<AxisFilter> filters = gaussian(volume.box, sigma).filters;
    Volume smooth = new Volume(volume.box);
    int depth = volume.box.length(2);
    workers.forEach(
        Workers.indices((depth + SLICES - 1) / SLICES),
        k -> {
          Volume part = filters.get(0).apply(volume, k * SLICES, Math.min(depth, (k + 1) * SLICES));
          part = filters.get(2).apply(filters.get(1).apply(part));
          System.arraycopy(
              part.values, 0, smooth.values, k * SLICES * volume.box.stride(2), part.values.length);
        });
    return smooth;
  }

  private static SeparableFilter gaussian(Cuboid box, IntToDoubleFunction sigma) {
    Cuboid space = box.grow(axis -> 1);
    return shrinking(
        axis ->
            AxisFilter.gaussian(axis, box, space, box, 1, sigma.applyAsDouble(axis)).normalised());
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
