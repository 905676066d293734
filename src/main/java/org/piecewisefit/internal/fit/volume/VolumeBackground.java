package org.piecewisefit.internal.fit.volume;

import java.util.Arrays;
import java.util.function.BiConsumer;
import java.util.stream.IntStream;
import org.piecewisefit.internal.core.spline.Lattice;
import org.piecewisefit.internal.core.threads.Workers;
import org.piecewisefit.internal.core.volume.Cuboid;
import org.piecewisefit.internal.core.volume.SeparableFilter;
import org.piecewisefit.internal.core.volume.Volume;
import org.piecewisefit.internal.core.volume.VoxelSamples;

/**
 * The background of a stack, as a tricubic spline. Its coefficients are local means of the voxels
 * that no object covers (normalised convolution), so its time is linear in the voxels. Immutable.
 */
public final class VolumeBackground {
  /** The side of a block, which is the spacing of the knots. */
  private static final double BLOCK = 8;

  /**
   * The standard deviations, in blocks, of the local means and of those that bridge large objects.
   */
  private static final double[] WIDTHS = {1, 3, 9};

  /** The weight of each wider mean against the one before. */
  private static final float WIDER = 0.01f;

  /** The coverage by objects at which a voxel's weight falls to zero. */
  private static final float MOST_COVERAGE = 0.03f;

  /** It defines a background even where every voxel is covered. */
  private static final float LEAST_WEIGHT = 1e-6f;

  /** The sides of a block. The lattice is in units of those. */
  private final double[] block;

  private final Lattice lattice;
  private final Volume spline;

  /**
   * Fits the data less the objects' light.
   *
   * @param objects subtracts their light above the background from its first argument, and adds
   *     their coverage to its second
   */
  VolumeBackground(VoxelSamples samples, BiConsumer<Volume, Volume> objects, Workers workers) {
    int[] sides = IntStream.range(0, 3).map(axis -> samples.span(BLOCK, axis)).toArray();
    Cuboid whole = samples.data.box;
    Cuboid blocks = new Cuboid(axis -> 0, axis -> (whole.length(axis) - 1) / sides[axis] + 1);
    Volume weights = new Volume(blocks);
    Volume sums = new Volume(blocks);
    workers.forEach(
        Workers.indices(blocks.length(2)),
        layer -> {
          Volume values =
              samples.data.on(whole.with(2, layer * sides[2], sides[2]).intersect(whole), 0);
          Volume coverage = new Volume(values.box);
          objects.accept(values, coverage);
          values
              .box
              .with(0, 0, 1)
              .forEach(
                  (unused, y, z, row) -> {
                    int first = values.box.index(0, y, z);
                    for (int x = 0, k = blocks.index(0, y / sides[1], layer);
                        x < whole.length(0);
                        x += sides[0], k++) {
                      for (int i = first + x, end = first + Math.min(whole.length(0), x + sides[0]);
                          i < end;
                          i++) {
                        float free = 1 - coverage.values[i] * (1 / MOST_COVERAGE);
                        float weight = free > LEAST_WEIGHT ? free : LEAST_WEIGHT;
                        if (!Float.isNaN(values.values[i])) {
                          weights.values[k] += weight;
                          sums.values[k] += weight * values.values[i];
                        }
                      }
                    }
                  });
        });
    // A second mean, of what the first has left, removes its bias on slopes beside faces and
    // objects.
    Volume means = means(sums, weights);
    means.add(means(sums.add(means.times(weights), -1), weights), 1);
    // A knot lies at the middle of each block.
    Cuboid knots = new Cuboid(axis -> -1, axis -> 2 * blocks.length(axis) + 1);
    lattice = new Lattice(knots, new double[] {0.5, 0.5, 0.5}, 1);
    spline = new Volume(lattice.coefficients);
    spline.box.forEach(
        (x, y, z, i) -> spline.values[i] = (float) means.interpolate(x - 1.5, y - 1.5, z - 1.5));
    block = IntStream.range(0, 3).mapToDouble(axis -> sides[axis] * samples.voxel[axis]).toArray();
  }

  /** The values at the centres of a box of voxels with the given sides. */
  public Volume render(Cuboid box, double[] sides) {
    double[] scaled = new double[3];
    Arrays.setAll(scaled, axis -> sides[axis] / block[axis]);
    return lattice.render(spline, box, scaled);
  }

  private static Volume means(Volume sums, Volume weights) {
    Volume top = new Volume(sums.box);
    Volume bottom = new Volume(sums.box);
    float factor = 1;
    for (double width : WIDTHS) {
      top.add(SeparableFilter.smooth(sums, axis -> width), factor);
      bottom.add(SeparableFilter.smooth(weights, axis -> width), factor);
      factor *= WIDER;
    }
    return top.times(bottom.map(weight -> weight > 1e-30 ? 1 / weight : 0));
  }
}
