package org.piecewisefit.internal.fit.volume;

import java.util.Arrays;
import java.util.List;
import java.util.stream.Collectors;
import org.piecewisefit.internal.core.spline.Lattice;
import org.piecewisefit.internal.core.spline.LatticeEquations;
import org.piecewisefit.internal.core.spline.LatticeSolution;
import org.piecewisefit.internal.core.volume.Cuboid;
import org.piecewisefit.internal.core.volume.Volume;

/** Fits the tricubic piece of one object, and chooses its smoothing by the marginal likelihood. */
public final class VolumePiece {
  /** The spacing of the knots. It is wide, so that the piece cannot imitate an edge. */
  private static final double KNOTS = 40;

  /** The least coverage of a voxel that is used, as a share of the greatest. */
  private static final float LEAST_COVERAGE = 0.5f;

  /** About the most blocks in which the voxels are summed. */
  private static final int BLOCKS = 250;

  /** The limits of the smoothing length, in the sides of the box. */
  private static final double SHORTEST = 0.15;

  private static final double LONGEST = 3;

  private final Lattice lattice;
  private Volume spline;
  private double smoothing;

  VolumePiece(Cuboid box, double[] voxel) {
    lattice = new Lattice(box, voxel, KNOTS);
    spline = new Volume(lattice.coefficients);
    smoothing = lattice.extent();
  }

  /** The values at the centres of a box of voxels with the given sides. */
  public Volume render(Cuboid box, double[] sides) {
    return lattice.render(spline, box, sides);
  }

  double value(double[] point) {
    return lattice.value(spline, point);
  }

  /**
   * Fits anew. Partly covered voxels count for little, or the piece would bend to a misplaced
   * surface.
   *
   * @param seen on a window, the data less the light of the background and of other objects
   */
  void fit(Volume seen, Volume coverage, Volume weights, Volume background, double[] voxel) {
    Cuboid window = seen.box;
    float peak = Math.max(Float.MIN_NORMAL, coverage.max());
    double volume = coverage.sum() * voxel[0] * voxel[1] * voxel[2];
    double side = Math.cbrt(volume / BLOCKS);
    int[] sides =
        Arrays.stream(voxel).mapToInt(own -> (int) Math.ceil(side / own + 1e-9)).toArray();
    Cuboid blocks = new Cuboid(axis -> 0, axis -> window.length(axis) / sides[axis] + 1);
    // For each block, the weighted sums of x, y, z, the target and one.
    double[][] sums = new double[blocks.size()][];
    coverage.forEachAbove(
        LEAST_COVERAGE * peak,
        (x, y, z, i) -> {
          float share = coverage.values[i];
          if (weights.values[i] > 0) {
            int block =
                blocks.index(
                    (x - window.min(0)) / sides[0],
                    (y - window.min(1)) / sides[1],
                    (z - window.min(2)) / sides[2]);
            sums[block] = sums[block] == null ? new double[5] : sums[block];
            float relative = share / peak * share / peak;
            double weight = weights.values[i] * share * share * relative * relative;
            sums[block][0] += weight * (x + 0.5) * voxel[0];
            sums[block][1] += weight * (y + 0.5) * voxel[1];
            sums[block][2] += weight * (z + 0.5) * voxel[2];
            sums[block][3] += weight * (background.values[i] + seen.values[i] / share);
            sums[block][4] += weight;
          }
        });
    List<double[]> filled =
        Arrays.stream(sums).filter(sum -> sum != null && sum[4] > 0).collect(Collectors.toList());
    if (!filled.isEmpty()) {
      solve(filled, volume);
    }
  }

  private void solve(List<double[]> blocks, double volume) {
    LatticeEquations data = new LatticeEquations(lattice);
    double information = 0;
    for (double[] sum : blocks) {
      data.addValue(
          new double[] {sum[0] / sum[4], sum[1] / sum[4], sum[2] / sum[4]},
          sum[4],
          sum[3] / sum[4]);
      information += sum[4];
    }
    double extent = lattice.extent();
    LatticeEquations penalty = new LatticeEquations(lattice);
    penalty.addRoughness(0.01 / (extent * extent), 1);
    LatticeSolution solution =
        new LatticeSolution(data, penalty, information / volume * Math.pow(smoothing, 4));
    spline = solution.spline;
    double freedom = solution.degreesOfFreedom();
    double variance = Math.max(1, solution.misfit() / Math.max(1, blocks.size() - freedom));
    double factor = Math.pow(variance * Math.max(0.1, freedom - 1) / solution.penalty(), 0.25);
    smoothing =
        Math.max(
            SHORTEST * Math.min(extent, KNOTS),
            Math.min(LONGEST * extent, smoothing * Math.max(0.7, factor)));
  }
}
