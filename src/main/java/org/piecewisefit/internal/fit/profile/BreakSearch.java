package org.piecewisefit.internal.fit.profile;

import java.util.Arrays;
import java.util.Comparator;
import java.util.function.DoubleFunction;
import java.util.function.IntFunction;
import java.util.stream.Stream;
import org.apache.commons.math3.optim.MaxEval;
import org.apache.commons.math3.optim.nonlinear.scalar.GoalType;
import org.apache.commons.math3.optim.univariate.BrentOptimizer;
import org.apache.commons.math3.optim.univariate.SearchInterval;
import org.apache.commons.math3.optim.univariate.UnivariateObjectiveFunction;
import org.piecewisefit.internal.core.spline.LeastSquares;
import org.piecewisefit.internal.core.threads.Workers;
import org.piecewisefit.internal.fit.evolution.DifferentialEvolution;
import org.piecewisefit.settings.Breaks;
import org.piecewisefit.settings.Sampling;
import org.piecewisefit.settings.Settings;

/**
 * Finds the best break of an interval near a guess: by a coarse-to-fine scan, and then by Brent's
 * method for position and blur in turn.
 */
final class BreakSearch {
  /** The fewest samples on either side of a break. */
  static final int SIDE = 4;

  /** How many samples from the guess a break is first sought, at the least. */
  private static final int NEAR = 3;

  /** The widest blur, as a share of the shorter side. Any wider, a break is a smooth bend. */
  private static final double WIDEST = 0.35;

  /**
   * The half width of the window in which a blurred break is first placed, in standard deviations
   * of its blur.
   */
  private static final double WINDOW = 6;

  /** The number of rounds in which position and blur are improved. */
  private static final int ROUNDS = 3;

  private final Settings settings;
  private final Workers workers;

  BreakSearch(Settings settings, Workers workers) {
    this.settings = settings;
    this.workers = workers;
  }

  /** The best of the kinds of break that are sought, in an interval with room for one. */
  BreakFit near(Interval interval, double guess) {
    workers.checkCancelled();
    return kinds()
        .map(isJump -> near(interval, guess, isJump))
        .min(Comparator.comparingDouble(BreakFit::score))
        .get();
  }

  /** For each kind of break that is sought, whether it is a jump. */
  Stream<Boolean> kinds() {
    return Stream.of(false, true)
        .filter(isJump -> settings.breaks() != (isJump ? Breaks.KINKS : Breaks.JUMPS));
  }

  /**
   * A kink placed as the paper does: differential evolution of g2 in (2.6), or of its mirror image,
   * with g1 solved for linearly. The kink is where g2 changes its sign.
   */
  BreakFit evolve(BreakFit breakFit) {
    Interval interval = breakFit.interval;
    ProfileSamples series = interval.series;
    Spline1D spline =
        new Spline1D(interval.start(), interval.end(), breakFit.cells()[0] + breakFit.cells()[1]);
    double sign = breakFit.step(1) < 0 ? 1 : -1;
    double[] best =
        new DifferentialEvolution(
                g2 -> {
                  LeastSquares squares = new LeastSquares(spline.size());
                  for (int k = interval.from; k < interval.to; k++) {
                    double[] row = new double[spline.size()];
                    spline.addTo(row, 0, series.x[k], 0, 1);
                    squares.add(
                        row,
                        series.y[k] + sign * Math.max(0, spline.value(g2, 0, series.x[k], 0)),
                        series.weights[k]);
                  }
                  return squares.misfit(squares.solve());
                },
                random -> {
                  double zero = 1 + spline.cells * random.nextDouble();
                  double slope = 4 * random.nextDouble() / spline.cells;
                  double[] g2 = new double[spline.size()];
                  Arrays.setAll(g2, k -> slope * (k - zero + 0.2 * random.nextGaussian()));
                  return g2;
                },
                settings.seed(),
                workers)
            .best;
    BreakFit placed = null;
    for (int k = interval.from + SIDE; k <= interval.to - SIDE; k++) {
      double low = spline.value(best, 0, series.x[k - 1], 0);
      double high = spline.value(best, 0, series.x[k], 0);
      if (low > 0 != high > 0) {
        BreakFit zero =
            breakFit.at(series.x[k - 1] + (series.x[k] - series.x[k - 1]) * low / (low - high), 0);
        placed = placed == null || zero.misfit < placed.misfit ? zero : placed;
      }
    }
    return placed == null ? breakFit : placed;
  }

  /** The best break of one kind: sharp, or from any of a few blurs, as the settings allow. */
  private BreakFit near(Interval interval, double guess, boolean isJump) {
    double mesh = interval.series.mesh();
    if (settings.blur().isPresent()) {
      double blur = mesh * settings.blur().getAsDouble();
      return slide(scan(interval, guess, isJump, blur, cells(interval, guess, blur)));
    }
    BreakFit sharp = scan(interval, guess, isJump, 0, cells(interval, guess, 0));
    sharp = scan(interval, sharp.position, isJump, 0, cells(interval, sharp.position, 0));
    sharp = isJump ? sharp : slide(sharp);
    if (settings.sampling() == Sampling.POINT) {
      return sharp;
    }
    BreakFit best = blurred(interval, guess, isJump, mesh);
    for (double blur = 2 * mesh; blur < widest(interval, guess); blur *= 2) {
      BreakFit wider = blurred(interval, guess, isJump, blur);
      best = wider.score() < best.score() ? wider : best;
    }
    for (int round = 0; round < ROUNDS; round++) {
      BreakFit moved = simplest(slide(best));
      best = minimise(b -> moved.at(moved.position, b), mesh / 5, widest(interval, moved.position));
    }
    return best.score() < sharp.score() ? best : sharp;
  }

  private static double widest(Interval interval, double position) {
    double room = Math.min(position - interval.start(), interval.end() - position);
    return Math.max(interval.series.mesh(), WIDEST * room);
  }

  /**
   * A break with about the given blur. It is placed by two cubics in a window that suits that blur,
   * since splines with more cells would imitate it wherever it is.
   */
  private static BreakFit blurred(Interval interval, double guess, boolean isJump, double blur) {
    int middle = middle(interval, guess);
    int reach = 2 * SIDE + (int) (WINDOW * blur / interval.series.mesh());
    Interval window =
        interval.run(
            Math.max(interval.from, middle - reach), Math.min(interval.to, middle + reach));
    BreakFit local = scan(window, guess, isJump, blur, new int[] {1, 1});
    for (int round = 0; round < 2; round++) {
      BreakFit placed = local;
      local = slide(minimise(b -> placed.at(placed.position, b), blur / 2, 2 * blur));
    }
    return new BreakFit(
        interval, local.position, isJump, local.blur, cells(interval, local.position, local.blur));
  }

  /** The first sample past a position, or the nearest that leaves room on both sides. */
  private static int middle(Interval interval, double position) {
    return Math.max(
        interval.from + SIDE, Math.min(interval.to - SIDE, interval.series.after(position)));
  }

  /**
   * The numbers of cells on both sides. They are chosen without the samples nearest to the break.
   */
  private static int[] cells(Interval interval, double position, double blur) {
    int middle = middle(interval, position);
    int unsure = NEAR + (int) (3.5 * blur / interval.series.mesh());
    return new int[] {
      interval.run(interval.from, Math.max(interval.from + SIDE, middle - unsure)).cells(),
      interval.run(Math.min(interval.to - SIDE, middle + unsure), interval.to).cells()
    };
  }

  /** The best break half-way between two samples, sought from coarse to fine. */
  private static BreakFit scan(
      Interval interval, double guess, boolean isJump, double blur, int[] cells) {
    double[] x = interval.series.x;
    IntFunction<BreakFit> gap =
        k -> new BreakFit(interval, (x[k - 1] + x[k]) / 2, isJump, blur, cells);
    BreakFit best = gap.apply(middle(interval, guess));
    for (int stride = Math.max(1, interval.size() / 16); stride > 0; stride /= 2) {
      int centre = interval.series.after(best.position);
      for (int k = centre - NEAR * stride; k <= centre + NEAR * stride; k += stride) {
        best =
            k < interval.from + SIDE || k > interval.to - SIDE ? best : better(best, gap.apply(k));
      }
    }
    return best;
  }

  /** The same break with fewer cells, if that scores better now that the blur is modelled. */
  private BreakFit simplest(BreakFit breakFit) {
    BreakFit best = breakFit;
    for (int side = 0; side < 2 && !settings.surfaceKnots().isPresent(); side++) {
      int[] cells = best.cells();
      for (int count = cells[side] * 2 / 3; count > 0; count = count * 2 / 3) {
        cells[side] = count;
        BreakFit fewer = new BreakFit(best.interval, best.position, best.isJump, best.blur, cells);
        best = fewer.score() < best.score() ? fewer : best;
      }
    }
    return best;
  }

  private static BreakFit slide(BreakFit breakFit) {
    Interval interval = breakFit.interval;
    double[] x = interval.series.x;
    double reach = 1.5 * interval.series.mesh() + breakFit.blur;
    double from = Math.max(x[interval.from + SIDE - 1], breakFit.position - reach);
    double to = Math.min(x[interval.to - SIDE], breakFit.position + reach);
    return better(breakFit, minimise(position -> breakFit.at(position, breakFit.blur), from, to));
  }

  private static BreakFit minimise(DoubleFunction<BreakFit> breakFits, double from, double to) {
    double share =
        new BrentOptimizer(1e-4, 1e-4)
            .optimize(
                new MaxEval(200),
                new UnivariateObjectiveFunction(
                    t -> breakFits.apply(from + t * (to - from)).misfit),
                GoalType.MINIMIZE,
                new SearchInterval(0, 1))
            .getPoint();
    return breakFits.apply(from + share * (to - from));
  }

  private static BreakFit better(BreakFit one, BreakFit other) {
    return other.misfit < one.misfit ? other : one;
  }
}
