package org.piecewisefit.internal.fit.volume;

import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.piecewisefit.internal.core.image.Quantiles;
import org.piecewisefit.internal.core.spline.LeastSquares;
import org.piecewisefit.internal.core.threads.Workers;
import org.piecewisefit.internal.core.volume.Cuboid;
import org.piecewisefit.internal.core.volume.Volume;
import org.piecewisefit.internal.core.volume.VoxelSamples;

/**
 * The long tails of the blur in 3D, as a widefield microscope has them: a share of the light that
 * the Gaussian core has imaged is spread further by one wider Gaussian. Immutable.
 */
public final class Haze {
  /** The widths that are tried, as multiples of the first fit's blur. */
  private static final double[] LADDER = {1.2, 1.7, 2.4, 3.4, 4.8};

  /**
   * The most objects round which the haze is measured, and the margin round each in those
   * multiples.
   */
  private static final int MAX_WINDOWS = 3;

  private static final double MARGIN = 7;

  /**
   * The first fit's blur has imitated the haze at the surfaces, so voxels with a coverage between
   * these are left out.
   */
  private static final float OUTSIDE = 0.03f;

  private static final float INSIDE = 0.85f;

  /** The limits of the share. With more, the inverse filter would mostly amplify noise. */
  private static final double MIN_SHARE = 0.08;

  private static final double MAX_SHARE = 0.75;

  /** The relative error that the inverse filter leaves. */
  private static final double PRECISION = 0.005;

  /** The share of the light in the tails. */
  public final double share;

  private final VolumeBlur spread;

  private Haze(double share, VolumeBlur spread) {
    this.share = share;
    this.spread = spread;
  }

  /**
   * The haze round the objects of a fit, by linear regression. There is none unless it explains
   * more than half of what is not white noise there.
   *
   * @param seen the samples with their haze, whether or not the fit had it
   */
  public static Optional<Haze> estimate(VolumeRefiner fit, VoxelSamples seen, Workers workers) {
    List<Window> windows =
        workers.map(
            fit.bodies.stream()
                .filter(BodySolver::hasSurface)
                .sorted(Comparator.comparingDouble(body -> -body.significance()))
                .limit(MAX_WINDOWS)
                .collect(Collectors.toList()),
            body -> new Window(fit, body, seen));
    windows.removeIf(window -> window.used.length < 100);
    List<double[]> sums =
        workers.map(
            Workers.indices(LADDER.length),
            k -> {
              double[] sum = new double[3];
              windows.forEach(
                  window -> window.regress(Optional.of(widened(fit.blur(), LADDER[k])), sum));
              return sum;
            });
    double[] without = new double[3];
    windows.forEach(window -> window.regress(Optional.empty(), without));
    double[] best = Collections.min(sums, Comparator.comparingDouble(sum -> sum[0]));
    double noise = windows.stream().mapToDouble(Window::noiseSquares).sum();
    double share = best[2] / (best[1] + best[2]);
    boolean explains = without[0] - best[0] > Math.max(best[0] - noise, 0.01 * noise);
    return explains && share > MIN_SHARE && share < MAX_SHARE
        ? Optional.of(new Haze(share, widened(fit.blur(), LADDER[sums.indexOf(best)])))
        : Optional.empty();
  }

  /** The samples that the core alone would give, by Richardson's iteration. */
  public VoxelSamples remove(VoxelSamples seen, Workers workers) {
    double median = Quantiles.of(seen.data.values, 0.5);
    Volume filled = seen.data.filled((float) median);
    Volume core = filled.copy();
    float relaxation = (float) (2 / (2 - share));
    for (double error = share; error > PRECISION; error *= share / (2 - share)) {
      workers.checkCancelled();
      Volume change =
          spread
              .smooth(core, seen)
              .scale((float) -share)
              .add(filled, 1)
              .add(core, (float) (share - 1));
      core.add(change, relaxation);
    }
    return seen.with(core.add(seen.data, 0));
  }

  private static VolumeBlur widened(VolumeBlur blur, double factor) {
    return blur.widened(Math.log(factor), Math.log(factor));
  }

  /** The voxels round one object. */
  private static final class Window {
    final int[] used;
    private final Volume data;
    private final Volume light;
    private final VoxelSamples samples;

    Window(VolumeRefiner fit, BodySolver body, VoxelSamples samples) {
      this.samples = samples;
      Cuboid box = widened(fit.blur(), MARGIN / 2.5).reach(body.box(), samples);
      data = samples.data.on(box, 0);
      Volume negative = new Volume(box);
      Volume coverage = new Volume(box);
      for (BodySolver other : fit.bodies) {
        other.subtractLight(negative);
        coverage.add(other.coverage(), 1);
      }
      light = negative.scale(-1);
      used =
          IntStream.range(0, box.size())
              .filter(
                  i ->
                      !Float.isNaN(data.values[i])
                          && (coverage.values[i] < OUTSIDE || coverage.values[i] > INSIDE))
              .toArray();
    }

    /** The sum of squares that white noise alone would leave. */
    double noiseSquares() {
      return IntStream.range(1, used.length)
              .filter(k -> used[k] == used[k - 1] + 1)
              .mapToDouble(k -> Math.pow(data.values[used[k]] - data.values[used[k - 1]], 2) / 2)
              .average()
              .orElse(0)
          * used.length;
    }

    /**
     * Fits a sloping background, the objects' light and its haze. Adds the misfit and those two
     * factors to some sums.
     */
    void regress(Optional<VolumeBlur> spread, double[] sums) {
      Volume haze =
          spread.isPresent() ? spread.get().smooth(light, samples) : new Volume(light.box);
      LeastSquares regression = new LeastSquares(6);
      double[] row = new double[6];
      row[3] = 1;
      for (int i : used) {
        for (int axis = 0; axis < 3; axis++) {
          row[axis] = data.box.coordinate(i, axis) - data.box.min(axis);
        }
        row[4] = light.values[i];
        row[5] = haze.values[i];
        regression.add(row, data.values[i], 1);
      }
      double[] factors = regression.solve();
      sums[0] += regression.misfit(factors);
      sums[1] += factors[4];
      sums[2] += factors[5];
    }
  }
}
