package org.piecewisefit.internal.surfaces;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.piecewisefit.internal.spline.Lattice;
import org.piecewisefit.internal.voxels.Cuboid;
import org.piecewisefit.internal.voxels.SeparableFilter;
import org.piecewisefit.internal.voxels.Volume;
import org.piecewisefit.internal.voxels.VoxelSamples;

/**
 * The background of a stack, as a tricubic spline. Its coefficients are local means of the voxels
 * that no object covers (normalised convolution), so its time is linear in the voxels. Immutable.
 */
public final class StackBackground {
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

  /** The sides of a block. The lattice is in units of those. */
  private final double[] block;

  private final Lattice lattice;
  private final Volume spline;

  /** Fits the data less the objects' light above the background, given their summed coverage. */
  StackBackground(VoxelSamples samples, Volume light, Volume coverage) {
    int[] sides = IntStream.range(0, 3).map(axis -> samples.span(BLOCK, axis)).toArray();
    Cuboid blocks = new Cuboid(axis -> 0, axis -> (light.box.length(axis) - 1) / sides[axis] + 1);
    Volume weights = new Volume(blocks);
    Volume sums = new Volume(blocks);
    light
        .box
        .with(0, 0, 1)
        .forEach(
            (unused, y, z, row) -> {
              int first = blocks.index(0, y / sides[1], z / sides[2]);
              for (int x = 0, i = light.box.index(0, y, z); x < light.box.length(0); x++, i++) {
                float value = samples.data.values[i] - light.values[i];
                float weight = Math.max(1e-6f, 1 - coverage.values[i] / MOST_COVERAGE);
                if (!Float.isNaN(value)) {
                  weights.values[first + x / sides[0]] += weight;
                  sums.values[first + x / sides[0]] += weight * value;
                }
              }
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
