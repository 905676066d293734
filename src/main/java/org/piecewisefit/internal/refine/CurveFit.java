package org.piecewisefit.internal.refine;

import java.util.List;
import org.piecewisefit.internal.grid.Box;
import org.piecewisefit.internal.model.Outline.Segment;
import org.piecewisefit.internal.model.Selector;
import org.piecewisefit.internal.spline.Knots;
import org.piecewisefit.internal.spline.PenalisedSolver;
import org.piecewisefit.internal.spline.PenalisedSolver.Solution;
import org.piecewisefit.internal.spline.Probe;
import org.piecewisefit.internal.spline.Quadratic;
import org.piecewisefit.internal.spline.Support;
import org.piecewisefit.settings.Settings;

/**
 * Fits a border's selector, by Gauss-Newton steps.
 *
 * <p>Each step fits a whole new spline, on the cells along the border, to the place where the data
 * want each segment. Third derivatives are penalised, so circles do not shrink. The slope across
 * the border is held near one, or the penalty would flatten the spline away.
 */
final class CurveFit {
  /** The least knot spacing and smoothing length, in pixels. */
  private static final double FINEST = 3.5;

  private static final double SHORTEST = 0.6;

  /** The least smoothing length, in edge widths: finer wiggles are blurred out of the data. */
  private static final double SHORTEST_PER_WIDTH = 0.8;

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

  /**
   * A segment with no data, as past the frame, has this share of the usual drag and of the hold on
   * its slope, so that it follows the rest. It has all of both from this share of the mean
   * stiffness.
   */
  private static final double UNSEEN = 0.003;

  private static final double SEEN = 0.3;

  /** A circle's parameters, which the penalty leaves free. */
  private static final double FREE = 3;

  /** A smoothing length that changes by less than this factor has settled. */
  private static final double SETTLED = 1.06;

  /** Once it has, it is chosen anew in one step of this many. */
  private static final int REVIEW = 3;

  /** The first smoothing length, in the start's pixels: enough to take out their steps. */
  private static final double FIRST = 2.5;

  /** A border spans at least this many cells, unless they would be too fine. */
  private static final int FEWEST_CELLS = 8;

  /** How far the knots reach past the border, in pixels, so that they can stay as it moves. */
  private static final int ROOM = 6;

  private final Settings settings;
  private final double shortest;
  private double length;
  private double spacing;
  private int steps;
  private boolean settled;
  private double freedom;

  private Box box;
  private Support support;
  private PenalisedSolver solver;

  /** The last step that was accepted since the fit rested; failing that, the first proposed. */
  private Proposal reference;

  /**
   * Prepares a selector for a border that is known to {@code coarseness} pixels, and whose edge has
   * the given width.
   */
  CurveFit(double coarseness, double width, Settings settings) {
    this.settings = settings;
    length = settings.smoothing().orElse(FIRST * Math.max(coarseness, width));
    shortest = Math.max(SHORTEST, SHORTEST_PER_WIDTH * width);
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
  Proposal propose(List<Pull> pulls, Gauge gauge, double damping) {
    double extent = Pull.sum(pulls, pull -> pull.segment.length);
    double known = Pull.sum(pulls, pull -> pull.stiffness) / extent;
    // With no data at all, a border still has a shape to smooth.
    double density = known + Pull.sum(pulls, pull -> pull.hold) / extent + 1e-3;
    chooseCells(pulls, extent);
    double width = support.area() / extent;
    Quadratic data = new Quadratic(support);
    Quadratic penalty = new Quadratic(support);
    penalty.addRoughness(3, 1);
    // This tells only on a border too short to have a curvature of its own.
    penalty.addRoughness(2, 1 / (extent * extent));
    double pin = width / Math.pow(GAUGE * length, 4);
    pulls.forEach(
        pull -> {
          Segment at = pull.segment;
          double say =
              Math.min(1, UNSEEN + (pull.stiffness + pull.hold) / (SEEN * density * at.length));
          double weight =
              (pull.stiffness + pull.hold) * (1 + damping) + say * DRAG * density * at.length;
          double slope = gauge.slope(at);
          double target = gauge.offset(at) + slope * pull.force / weight;
          data.addValue(at.x, at.y, weight / (slope * slope), target);
          penalty.addSlope(at.x, at.y, at.nx(), at.ny(), say * pin * at.length, 1);
        });
    Solution solution = solver.solve(data, penalty, density * Math.pow(length, 6) / width);
    Proposal proposal = new Proposal(solution, density * (1 + damping + DRAG) / known);
    reference = reference == null ? proposal : reference;
    return proposal;
  }

  private void chooseCells(List<Pull> pulls, double extent) {
    double wanted = Math.max(FINEST, Math.min(KNOTS * length, extent / FEWEST_CELLS));
    boolean far = wanted > 1.3 * spacing || wanted < spacing / 1.3;
    if (far && steps < FREE_STEPS) {
      spacing = settings.curveKnots().orElse(wanted);
    }
    Box needed = Box.around(pulls, p -> p.segment.x, p -> p.segment.y).grow(Selector.BAND);
    if (box == null || !box.contains(needed)) {
      box = needed.grow(ROOM);
      support = null;
    }
    Support.Builder cells = new Support.Builder(new Knots(box, spacing));
    pulls.forEach(pull -> cells.cover(pull.segment.x, pull.segment.y, Selector.BAND));
    if (support == null || !support.includes(cells) || (steps < FREE_STEPS && steps % 4 == 0)) {
      support = cells.build();
      solver = new PenalisedSolver(support);
    }
  }

  /** Takes note that a proposal has become the selector, and adapts the smoothing to it. */
  void accept(Proposal proposal) {
    reference = proposal;
    Solution solution = proposal.solution;
    steps++;
    if (!settled || steps % REVIEW == 0) {
      freedom = solution.freedom();
      double factor = Math.pow(solution.reweighting(1, freedom - FREE), 1.0 / 6);
      double wanted = length * Math.max(0.6, Math.min(1.5, factor));
      wanted = settings.smoothing().orElse(Math.max(shortest, Math.min(LONGEST * spacing, wanted)));
      settled = Math.max(length / wanted, wanted / length) < SETTLED;
      length = wanted;
    }
  }

  /** The variance of a weighted sum of the selector's values. */
  double variance(List<Probe> probes) {
    return reference == null ? Double.NaN : reference.doubt * reference.solution.variance(probes);
  }

  /** Frees what only speeds the next step and gives the variance. */
  void rest() {
    support = null;
    solver = null;
    reference = null;
  }

  /** A spline that may become the selector. */
  static final class Proposal {
    final Solution solution;

    /** By how much its weights exceed what the data know. */
    private final double doubt;

    private Proposal(Solution solution, double doubt) {
      this.solution = solution;
      this.doubt = doubt;
    }
  }
}
