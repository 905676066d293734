package org.piecewisefit.internal.fit.tails;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.piecewisefit.internal.core.image.Box;
import org.piecewisefit.internal.core.image.Quantiles;
import org.piecewisefit.internal.core.image.Samples;
import org.piecewisefit.internal.core.optics.Tails;
import org.piecewisefit.internal.core.scene.Scene;
import org.piecewisefit.internal.core.threads.Workers;

/**
 * Estimates the {@link Tails} of the blur from a fit that had none, by non-negative least squares
 * on a few windows around its outlines. It returns none unless they explain most of what the
 * Gaussian blur leaves unexplained there, so that texture and clutter are not taken for tails.
 */
public final class TailEstimator {
  /** The standard deviations of the tails, in edge widths of the first fit. */
  private static final double[] LADDER = {1.5, 2.7, 5};

  /** The side of a window, in edge widths, and its limit in pixels. */
  private static final double SIDE = 56;

  private static final int LARGEST_SIDE = 320;
  private static final int MOST_WINDOWS = 8;

  /** So many windows are tried first, and have to reach this part of the needed fall. */
  private static final int PILOT_WINDOWS = 2;

  private static final double PILOT_SHARE = 0.6;

  private static final int ITERATIONS = 5;

  /**
   * The limits of the share of the light in tails that are used. Where they would have more than
   * the core, they imitate objects that dim towards their rims.
   */
  private static final double LEAST_SHARE = 0.03;

  private static final double MOST_SHARE = 0.5;

  /** The least fall in chi-square for which tails are used. */
  private static final double SIGNIFICANT = 50;

  /** The share of the needed fall that the first iteration has to reach. */
  private static final double PROMISING = 0.25;

  private TailEstimator() {}

  /** The tails that the samples show around the outlines of a scene without lines. */
  public static Tails estimate(Scene scene, Samples samples, Workers workers) {
    List<EdgeProbe> probes = EdgeProbe.along(scene, samples.data);
    if (!EdgeProbe.showTails(probes)) {
      return Tails.NONE;
    }
    double width = Quantiles.median(probes, probe -> probe.width, probe -> 1);
    double[] widths = Arrays.stream(LADDER).map(step -> step * width).toArray();
    List<Box> boxes = boxes(probes, width, samples.data.box);
    Function<Box, TailWindow> window = box -> new TailWindow(scene, samples.data.on(box), widths);
    if (boxes.size() > PILOT_WINDOWS
        && !shares(workers.map(boxes.subList(0, PILOT_WINDOWS), window), PILOT_SHARE, workers)
            .isPresent()) {
      return Tails.NONE;
    }
    return shares(workers.map(boxes, window), 1, workers)
        .map(shares -> new Tails(shares, widths))
        .filter(tails -> tails.share() > LEAST_SHARE && tails.share() < MOST_SHARE)
        .orElse(Tails.NONE);
  }

  /**
   * The shares of the tails in some windows; none unless the misfit falls by some part of what is
   * needed.
   */
  private static Optional<double[]> shares(List<TailWindow> windows, double part, Workers workers) {
    double without = fit(windows, false, 2, workers).misfit;
    // The first iteration gains most, so it shows where the others would be in vain.
    if (!explains(windows, without, fit(windows, true, 1, workers).misfit, PROMISING)) {
      return Optional.empty();
    }
    Regression with = fit(windows, true, ITERATIONS - 1, workers);
    return Optional.of(with.shares).filter(unused -> explains(windows, without, with.misfit, part));
  }

  /**
   * Whether the misfit has fallen significantly, and by a share of what is left beyond white noise.
   */
  private static boolean explains(
      List<TailWindow> windows, double before, double after, double share) {
    double noise = windows.stream().mapToDouble(TailWindow::noiseMisfit).sum();
    double count = windows.stream().mapToDouble(TailWindow::count).sum();
    return before - after > share * Math.max(SIGNIFICANT * after / count, after - noise);
  }

  /** Windows around probes, which overlap little. */
  private static List<Box> boxes(List<EdgeProbe> probes, double width, Box image) {
    int half = (int) Math.min(LARGEST_SIDE, SIDE * width) / 2;
    List<EdgeProbe> strongest = new ArrayList<>(probes);
    strongest.sort(Comparator.comparingDouble(probe -> -Math.abs(probe.jump)));
    List<Box> boxes = new ArrayList<>();
    for (EdgeProbe probe : strongest) {
      if (boxes.size() < MOST_WINDOWS
          && boxes.stream().noneMatch(box -> box.contains(probe.x, probe.y))) {
        boxes.add(new Box((int) probe.x, (int) probe.y, 0, 0).grow(half).intersect(image));
      }
    }
    return boxes;
  }

  /** Alternates between the tails, which all windows share, and each window's own parameters. */
  private static Regression fit(
      List<TailWindow> windows, boolean withTails, int iterations, Workers workers) {
    Regression best = null;
    for (int iteration = 0; iteration < iterations; iteration++) {
      DMatrixRMaj products = new DMatrixRMaj(LADDER.length + 1, LADDER.length + 1);
      workers
          .map(windows, window -> window.products(withTails))
          .forEach(own -> CommonOps_DDRM.addEquals(products, own));
      best = new Regression(products, 0);
      // So few unknowns allow a search of all sets of those that are not zero.
      for (int used = 1; withTails && used < 1 << LADDER.length; used++) {
        Regression other = new Regression(products, used);
        if (other.misfit < best.misfit
            && Arrays.stream(other.shares).allMatch(share -> share >= 0)) {
          best = other;
        }
      }
      double[] shares = best.shares;
      workers.forEach(windows, window -> window.update(shares));
    }
    return best;
  }

  /** The least-squares shares of some of the tails, with the others at zero. */
  private static final class Regression {
    final double[] shares = new double[LADDER.length];
    final double misfit;

    /**
     * Solves the normal equations.
     *
     * @param products of the tails' columns and, last, of the data
     * @param used has a bit for each tail that may differ from zero
     */
    Regression(DMatrixRMaj products, int used) {
      int last = LADDER.length;
      DMatrixRMaj matrix = CommonOps_DDRM.identity(last);
      DMatrixRMaj vector = new DMatrixRMaj(last, 1);
      int[] free = IntStream.range(0, last).filter(k -> (used >> k & 1) == 1).toArray();
      for (int row : free) {
        vector.set(row, products.get(row, last));
        Arrays.stream(free).forEach(column -> matrix.set(row, column, products.get(row, column)));
      }
      DMatrixRMaj solution = DMatrixRMaj.wrap(last, 1, shares);
      misfit =
          CommonOps_DDRM.solve(matrix, vector, solution)
              ? products.get(last, last) - CommonOps_DDRM.dot(vector, solution)
              : Double.NaN;
    }
  }
}
