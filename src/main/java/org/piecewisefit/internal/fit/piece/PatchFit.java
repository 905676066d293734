package org.piecewisefit.internal.fit.piece;

import java.util.List;
import java.util.OptionalDouble;
import org.piecewisefit.internal.core.geometry.Selector;
import org.piecewisefit.internal.core.image.Box;
import org.piecewisefit.internal.core.spline.Knots;
import org.piecewisefit.internal.core.spline.NormalEquations;
import org.piecewisefit.internal.core.spline.PenalisedSolver;
import org.piecewisefit.internal.core.spline.PenalisedSolver.Solution;
import org.piecewisefit.internal.core.spline.Spline;
import org.piecewisefit.internal.core.spline.Support;
import org.piecewisefit.internal.core.spline.WeightedPoint;
import org.piecewisefit.internal.core.threads.Workers;

/**
 * Fits one patch of a piece as a penalised bicubic spline. The smoothing maximises the marginal
 * likelihood (Fellner-Schall updates). The knot spacing is halved for as long as that smoothing
 * asks for more detail than the knots can give. Lengths are in pixels.
 */
final class PatchFit {
  /** Knots are halved once the smoothing length is below this share of their spacing. */
  private static final double RESOLVED = 0.15;

  /** The limits of the smoothing length, in knot spacings. Beyond them it changes nothing. */
  private static final double SHORTEST = 0.03;

  private static final double LONGEST = 8;

  private static final int MOST_UPDATES = 12;

  /** A smoothing length that changes by less than this factor has settled. */
  private static final double SETTLED = 1.08;

  /** After the first fits, the smoothing is chosen anew in one fit of this many. */
  private static final int SMOOTHING_UPDATE_INTERVAL = 3;

  private final Box bounds;
  private final PieceFit.Kind kind;
  private final double finest;
  private final boolean fixed;
  private double spacing;
  private double length;

  /** Whether it has once needed the {@link GapPrior}, and so has it from then on. */
  private boolean hasPrior;

  private int fits;
  private double lastFloor;

  private Solution solution;
  private Support support;
  private PenalisedSolver solver;
  private NormalEquations roughness;

  /**
   * Prepares a spline.
   *
   * @param finest the least knot spacing
   * @param given the knot spacing, if it is not to be chosen
   */
  PatchFit(Box bounds, PieceFit.Kind kind, double finest, OptionalDouble given) {
    this.kind = kind;
    this.bounds = bounds;
    fixed = given.isPresent();
    this.finest = given.orElse(finest);
    spacing = given.orElse(Math.max(finest, extent() / 2));
    length = spacing / 2;
  }

  double spacing() {
    return spacing;
  }

  double variance(List<WeightedPoint> points) {
    return solution == null ? Double.NaN : solution.variance(points);
  }

  void releaseSolver() {
    support = null;
    solver = null;
    roughness = null;
    solution = null;
  }

  /**
   * The spline for pixels of which at least one has a positive weight, with knots at least {@code
   * knotFactor} times the finest.
   */
  Spline fit(WeightedPixels pixels, double knotFactor, Workers workers) {
    if (kind == PieceFit.Kind.PLAIN) {
      return fit(pixels, knotFactor);
    } else if (kind == PieceFit.Kind.BACKGROUND && !hasPrior) {
      Spline free = fit(pixels, knotFactor);
      hasPrior = GapPrior.areMostlyHidden(pixels) || GapPrior.overshoots(free, pixels);
      if (!hasPrior) {
        return free;
      }
    }
    return fit(GapPrior.add(pixels, kind, finest / 2, workers), knotFactor);
  }

  private Spline fit(WeightedPixels pixels, double knotFactor) {
    double floor = fixed ? finest : knotFactor * finest;
    double sum = 0;
    double squares = 0;
    for (float weight : pixels.weights) {
      sum += weight;
      squares += (double) weight * weight;
    }
    double typical = squares / sum;
    double count = sum / typical;
    NormalEquations data = null;
    for (int update = 0; update < MOST_UPDATES; update++) {
      if (data == null) {
        cover(pixels.box, pixels.needed);
        data = new NormalEquations(support);
        data.addPixels(pixels.box, pixels.weights, pixels.targets);
      }
      solution = solver.solve(data, roughness, typical * Math.pow(length, 6));
      if (fits > 1 && fits % SMOOTHING_UPDATE_INTERVAL != 0 && floor == lastFloor) {
        break;
      }
      double degreesOfFreedom = solution.degreesOfFreedom();
      double variance = solution.misfit() / Math.max(1, count - degreesOfFreedom);
      double penalised = degreesOfFreedom - (hasFreeTilt() ? 3 : 1);
      double wanted = length * Math.pow(solution.reweighting(variance, penalised), 1.0 / 6);
      double before = length;
      length = Math.max(SHORTEST * spacing, Math.min(LONGEST * spacing, wanted));

      if (length < RESOLVED * spacing && spacing > floor) {
        spacing = Math.max(floor, spacing / 2);
        data = null;
      } else if (Math.max(length / before, before / length) < SETTLED) {
        break;
      }
    }
    fits++;
    lastFloor = floor;
    return solution.spline;
  }

  /**
   * Whether the penalty leaves a plane free, and not only a constant. An object is seldom tilted.
   * If its tilt shared the smoothing, the likeliest one would often allow no dome either.
   */
  private boolean hasFreeTilt() {
    return kind == PieceFit.Kind.OBJECT;
  }

  private double extent() {
    return Math.max(bounds.width, bounds.height);
  }

  /** Makes the support reach past the needed pixels, by as much as a border can move. */
  private void cover(Box box, float[] needed) {
    Support.Builder cells = cells(box, needed);
    if (support == null || !support.includes(cells)) {
      support = cells.build();
      solver = new PenalisedSolver(support);
      roughness = new NormalEquations(support);
      // The lower orders matter only over the whole extent. They keep the piece bounded far from
      // its data. They also favour a flat piece in a small region, where a dome would fit as
      // well as a larger outline.
      double range = extent();
      roughness.addRoughness(
          (hasFreeTilt() ? 1e-6 : 3) / Math.pow(range, 4), 3 / Math.pow(range, 2), 1);
    }
  }

  private Support.Builder cells(Box box, float[] needed) {
    Support.Builder cells = new Support.Builder(new Knots(bounds, spacing));
    int margin = Selector.BAND + 1;
    for (int y = box.y0; y < box.y1(); y++) {
      int row = box.index(0, y);
      for (int i = row + box.x0, end = i + box.width; i < end; ) {
        while (i < end && !(needed[i] > 0)) {
          i++;
        }
        int first = i;
        while (i < end && needed[i] > 0) {
          i++;
        }
        if (i > first) {
          cells.cover(first - row - margin, y - margin, i - row + margin, y + 1 + margin);
        }
      }
    }
    return cells;
  }
}
