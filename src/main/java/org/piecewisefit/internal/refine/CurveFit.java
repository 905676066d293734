package org.piecewisefit.internal.refine;

import java.util.List;
import java.util.stream.Collectors;
import org.piecewisefit.internal.grid.Box;
import org.piecewisefit.internal.model.Outline.Segment;
import org.piecewisefit.internal.model.Selector;
import org.piecewisefit.internal.spline.Knots;
import org.piecewisefit.internal.spline.PenalisedSolver;
import org.piecewisefit.internal.spline.PenalisedSolver.Solution;
import org.piecewisefit.internal.spline.Quadratic;
import org.piecewisefit.internal.spline.Spline;
import org.piecewisefit.internal.spline.Support;
import org.piecewisefit.settings.Settings;

/**
 * Fits the selector of one border, by Gauss-Newton steps.
 *
 * <p>Each step fits a whole new spline, on the cells along the border, to the place where the data
 * want each segment. Third derivatives are penalised, so circles do not shrink. The slope across
 * the border is held near one, or the penalty would flatten the spline away.
 */
final class CurveFit {
  /** The least knot spacing and smoothing length, in pixels. */
  private static final double FINEST = 3.5;

  private static final double SHORTEST = 0.6;

  /** The longest smoothing length, in knot spacings. */
  private static final double LONGEST = 6;

  /** The knot spacing, in smoothing lengths. */
  private static final double KNOTS = 2.8;

  /** The length over which the slope across the border may vary, in smoothing lengths. */
  private static final double GAUGE = 1.2;

  /** Steps in which the knots may follow the smoothing; later they stay, so that the fit ends. */
  private static final int FREE_STEPS = 14;

  /** The share of the mean stiffness that holds a segment back where the data have no say. */
  private static final double DRAG = 0.02;

  /** A circle's parameters, which the penalty leaves free. */
  private static final double FREE = 3;

  /** A smoothing length that changes by less than this factor has settled. */
  private static final double SETTLED = 1.06;

  /** Once it has, it is chosen anew in one step of this many. */
  private static final int REVIEW = 3;

  /** The first smoothing length, in the start's pixels: enough to take out their steps. */
  private static final double FIRST = 1.5;

  /** A border spans at least this many cells, unless they would be too fine. */
  private static final int FEWEST_CELLS = 8;

  private final Box box;
  private final Settings settings;
  private double length;
  private double spacing;
  private int steps;
  private boolean settled;
  private double freedom;
  private Support support;
  private PenalisedSolver solver;
  private Spline current;

  /** Prepares a selector within the box, for a border that is known to {@code coarseness} px. */
  CurveFit(Box box, double coarseness, Settings settings) {
    this.box = box;
    this.settings = settings;
    length = settings.smoothing().orElse(FIRST * coarseness);
  }

  /** The length over which the border is smoothed, in pixels. */
  double smoothing() {
    return length;
  }

  /** Whether the smoothing has stopped changing. */
  boolean isSettled() {
    return settled;
  }

  /** The effective number of the border's parameters. */
  double freedom() {
    return freedom;
  }

  /** The knot spacing, in pixels. */
  double spacing() {
    return spacing;
  }

  /**
   * Proposes a step.
   *
   * @param damping the share of the stiffness that is added to hold the border where it is
   */
  Step propose(List<Pull> pulls, double damping) {
    double extent = pulls.stream().mapToDouble(pull -> pull.segment.length).sum();
    // With no data at all, a border still has a shape to smooth.
    double density = pulls.stream().mapToDouble(pull -> pull.stiffness).sum() / extent + 1e-3;
    chooseCells(pulls, extent);
    double width = support.area() / extent;
    Quadratic data = new Quadratic(support);
    Quadratic penalty = new Quadratic(support);
    penalty.addRoughness(3, 1);
    // This tells only on a border too short to have a curvature of its own.
    penalty.addRoughness(2, 1 / (extent * extent));
    double gauge = width / Math.pow(GAUGE * length, 4);
    for (Pull pull : pulls) {
      Segment at = pull.segment;
      double weight = pull.stiffness * (1 + damping) + DRAG * density * at.length;
      double slope = slope(at);
      double target = offset(at) + slope * pull.force / weight;
      data.addValue(at.x, at.y, weight / (slope * slope), target);
      penalty.addSlope(at.x, at.y, at.nx(), at.ny(), gauge * at.length, 1);
    }
    return new Step(pulls, solver.solve(data, penalty, density * Math.pow(length, 6) / width));
  }

  private void chooseCells(List<Pull> pulls, double extent) {
    double wanted = Math.max(FINEST, Math.min(KNOTS * length, extent / FEWEST_CELLS));
    boolean far = wanted > 1.3 * spacing || wanted < spacing / 1.3;
    if (far && steps < FREE_STEPS) {
      spacing = settings.curveKnots().orElse(wanted);
    }
    Support.Builder cells = new Support.Builder(new Knots(box, spacing));
    for (Pull pull : pulls) {
      Segment at = pull.segment;
      int band = Selector.BAND;
      cells.cover(at.x - band, at.y - band, at.x + band, at.y + band);
    }
    if (support == null || !support.includes(cells) || (steps < FREE_STEPS && steps % 4 == 0)) {
      support = cells.build();
      solver = new PenalisedSolver(support);
    }
  }

  /** The present selector's slope across a segment. */
  private double slope(Segment at) {
    return current == null ? 1 : slope(current, at);
  }

  private static double slope(Spline spline, Segment at) {
    return Math.max(0.3, Math.min(3, spline.slope(at.x, at.y, at.nx(), at.ny())));
  }

  /** The present selector's value at a segment, which as a chord lies just off its zero. */
  private double offset(Segment at) {
    return current == null ? 0 : Math.max(-0.1, Math.min(0.1, current.value(at.x, at.y)));
  }

  /** A selector that has not been accepted yet. */
  final class Step {
    final Selector selector;

    /** The change of the misfit that the pulls predict. */
    final double predicted;

    /** The squared moves of the segments, weighted by their stiffness. */
    final double size;

    private final Solution solution;

    private Step(List<Pull> pulls, Solution solution) {
      this.solution = solution;
      Spline spline = solution.spline;
      selector =
          new Selector(spline, pulls.stream().map(p -> p.segment).collect(Collectors.toList()));
      double work = 0;
      double squares = 0;
      for (Pull pull : pulls) {
        Segment at = pull.segment;
        double move = (spline.value(at.x, at.y) - offset(at)) / slope(spline, at);
        move = Math.max(-Selector.BAND, Math.min(Selector.BAND, move));
        work += pull.force * move;
        squares += pull.stiffness * move * move;
      }
      predicted = squares - 2 * work;
      size = squares;
    }

    /** Makes this the present selector. */
    void accept() {
      current = solution.spline;
      steps++;
      if (!settled || steps % REVIEW == 0) {
        freedom = solution.freedom();
        double factor = Math.pow(solution.reweighting(1, freedom - FREE), 1.0 / 6);
        double wanted = length * Math.max(0.6, Math.min(1.5, factor));
        wanted = Math.max(SHORTEST, Math.min(LONGEST * spacing, wanted));
        wanted = settings.smoothing().orElse(wanted);
        settled = Math.max(length / wanted, wanted / length) < SETTLED;
        length = wanted;
      }
    }
  }
}
