package org.piecewisefit.internal.optimiser;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import org.piecewisefit.internal.geometry.Outline.Segment;
import org.piecewisefit.internal.geometry.Point;
import org.piecewisefit.internal.geometry.Selector;
import org.piecewisefit.internal.grid.Box;
import org.piecewisefit.internal.objective.SegmentLinearisation;
import org.piecewisefit.internal.spline.Knots;
import org.piecewisefit.internal.spline.NormalEquations;
import org.piecewisefit.internal.spline.PenalisedSolver;
import org.piecewisefit.internal.spline.PenalisedSolver.Solution;
import org.piecewisefit.internal.spline.ScalarField;
import org.piecewisefit.internal.spline.Support;
import org.piecewisefit.internal.spline.WeightedPoint;
import org.piecewisefit.settings.Settings;

/**
 * Fits the selector of one border by damped Gauss-Newton steps, and chooses its smoothing by the
 * marginal likelihood. Lengths are in pixels.
 *
 * <p>Each step fits a new spline, on the cells along the border, whose zero passes through the
 * position that the data give each segment. Third derivatives are penalised, so circles do not
 * shrink. The slope across the border is held near one, or the penalty would make the spline zero.
 */
final class SelectorFit extends BorderFit {
  private static final double FINEST_KNOTS = 3.5;
  private static final double LEAST_SMOOTHING = 0.6;

  /** The least smoothing length, in edge widths. The blur removes finer detail from the data. */
  private static final double LEAST_SMOOTHING_PER_WIDTH = 0.8;

  /** The greatest smoothing length, in knot spacings. */
  private static final double MOST_SMOOTHING_PER_KNOT = 6;

  /** The knot spacing, in smoothing lengths. */
  private static final double KNOTS_PER_SMOOTHING = 2.8;

  /** The length over which the slope across the border may vary, in smoothing lengths. */
  private static final double SLOPE_LENGTH = 1.2;

  /** After this many steps the knots no longer follow the smoothing, so that the fit converges. */
  private static final int ADAPTIVE_STEPS = 14;

  /** The damping that every step has, as a share of the border's mean curvature. */
  private static final double BASE_DAMPING = 0.02;

  /**
   * A segment with no data, as past the frame, has this share of the base damping and of the
   * constraint on its slope. It then follows the rest of the border.
   */
  private static final double LEAST_RELIABILITY = 0.003;

  /** A segment has both in full from this share of the border's mean curvature. */
  private static final double RELIABLE_CURVATURE = 0.3;

  /** The number of a circle's parameters, which the penalty leaves free. */
  private static final double UNPENALISED = 3;

  /** A smoothing length that changes by less than this factor has settled. */
  private static final double SETTLED = 1.06;

  /** The number of steps between updates of a smoothing length that has settled. */
  private static final int SMOOTHING_UPDATE_INTERVAL = 3;

  /** The first smoothing length, in pixels of the start. It removes their staircase. */
  private static final double FIRST_SMOOTHING = 2.5;

  /** A border spans at least this many cells, unless the knots would be too fine. */
  private static final int FEWEST_CELLS = 8;

  /** How far the knots reach past the border, so that they need not change when it moves. */
  private static final int KNOT_MARGIN = 6;

  private final Settings settings;
  private final double leastSmoothing;
  private double smoothing;
  private double spacing;
  private int steps;
  private boolean settled;
  private double degreesOfFreedom;
  private double dataShare;
  private SelectorScale scale = new SelectorScale(null);
  private Box box;
  private Support support;
  private PenalisedSolver solver;

  /** The solution that gives the variances: the last accepted one, or else the first proposed. */
  private Solution reference;

  /** The factor by which damping has made its weights exceed those of the objective. */
  private double excessWeight;

  /** Prepares for a border whose start is off by {@code uncertainty}, on an edge of some width. */
  SelectorFit(double uncertainty, double width, Settings settings) {
    this.settings = settings;
    smoothing = settings.smoothing().orElse(FIRST_SMOOTHING * Math.max(uncertainty, width));
    leastSmoothing = Math.max(LEAST_SMOOTHING, LEAST_SMOOTHING_PER_WIDTH * width);
  }

  @Override
  public double smoothing() {
    return smoothing;
  }

  @Override
  public double spacing() {
    return spacing;
  }

  @Override
  public double variance(List<WeightedPoint> points) {
    return reference == null ? Double.NaN : excessWeight * reference.variance(points);
  }

  @Override
  public double dataShare() {
    return dataShare;
  }

  @Override
  boolean isSettled() {
    return settled;
  }

  @Override
  double degreesOfFreedom() {
    return degreesOfFreedom;
  }

  @Override
  void releaseSolver() {
    support = null;
    solver = null;
    reference = null;
  }

  @Override
  Step propose(List<SegmentLinearisation> border, double damping) {
    return propose(border, Collections.emptyList(), damping);
  }

  /** Proposes a step for an arc, whose spline has to reach around the corners at its ends. */
  Step propose(List<SegmentLinearisation> border, List<Point> ends, double damping) {
    double length = SegmentLinearisation.sum(border, s -> s.segment.length);
    double ofData = SegmentLinearisation.sum(border, s -> s.curvature) / length;
    double information = ofData + SegmentLinearisation.sum(border, s -> s.priorCurvature) / length;
    dataShare = ofData / information;
    // The small constant lets a border with no data at all still be smoothed.
    double density = information + SegmentLinearisation.sum(border, s -> s.damping) / length + 1e-3;
    chooseCells(border, ends, length);
    double bandWidth = support.area() / length;
    NormalEquations data = new NormalEquations(support);
    NormalEquations penalty = new NormalEquations(support);
    penalty.addRoughness(3, 1);
    // This matters only on a border that is too short for the data to give its curvature.
    penalty.addRoughness(2, 1 / (length * length));
    double slopeWeight = bandWidth / Math.pow(SLOPE_LENGTH * smoothing, 4);
    border.forEach(
        linear -> {
          Segment at = linear.segment;
          double curvature = linear.curvature + linear.priorCurvature + linear.damping;
          double reliability =
              Math.min(
                  1, LEAST_RELIABILITY + curvature / (RELIABLE_CURVATURE * density * at.length));
          double weight =
              curvature * (1 + damping) + reliability * BASE_DAMPING * density * at.length;
          double slope = scale.slope(at);
          double target =
              scale.offset(at) + slope * (linear.descent + linear.priorDescent) / weight;
          data.addValue(at.x, at.y, weight / (slope * slope), target);
          penalty.addSlope(at.x, at.y, at.nx(), at.ny(), reliability * slopeWeight * at.length, 1);
        });
    Solution solution = solver.solve(data, penalty, density * Math.pow(smoothing, 6) / bandWidth);
    double excess = density * (1 + damping + BASE_DAMPING) / information;
    if (reference == null) {
      reference = solution;
      excessWeight = excess;
    }
    return step(solution, border, excess);
  }

  private Step step(Solution solution, List<SegmentLinearisation> border, double excess) {
    ScalarField field = solution.spline;
    SelectorScale next = new SelectorScale(field);
    List<Segment> segments = new ArrayList<>(border.size());
    double descent = 0;
    double squares = 0;
    for (SegmentLinearisation linear : border) {
      Segment at = linear.segment;
      segments.add(at);
      double move = (field.value(at.x, at.y) - scale.offset(at)) / next.slope(at);
      move = Math.max(-Selector.BAND, Math.min(Selector.BAND, move));
      descent += linear.descent * move;
      squares += linear.curvature * move * move;
    }
    return new Step(
        new Selector(field, segments),
        squares - 2 * descent,
        squares,
        () -> accept(solution, excess));
  }

  /** Makes a solution the border's selector, and adapts the smoothing to it. */
  private void accept(Solution solution, double excess) {
    scale = new SelectorScale(solution.spline);
    reference = solution;
    excessWeight = excess;
    steps++;
    if (!settled || steps % SMOOTHING_UPDATE_INTERVAL == 0) {
      updateSmoothing(solution);
    }
  }

  private void chooseCells(List<SegmentLinearisation> border, List<Point> ends, double length) {
    double wanted =
        Math.max(FINEST_KNOTS, Math.min(KNOTS_PER_SMOOTHING * smoothing, length / FEWEST_CELLS));
    boolean far = wanted > 1.3 * spacing || wanted < spacing / 1.3;
    if (far && steps < ADAPTIVE_STEPS) {
      spacing = settings.curveKnots().orElse(wanted);
    }
    Box needed = Box.around(border, s -> s.segment.x, s -> s.segment.y).grow(Selector.BAND);
    for (Point end : ends) {
      needed = needed.union(Box.around(end.x, end.y, end.x, end.y).grow(CorneredField.NEAR));
    }
    if (box == null || !box.contains(needed)) {
      box = needed.grow(KNOT_MARGIN);
      support = null;
    }
    Support.Builder cells = new Support.Builder(new Knots(box, spacing));
    border.forEach(s -> cells.cover(s.segment.x, s.segment.y, Selector.BAND));
    ends.forEach(end -> cells.cover(end.x, end.y, CorneredField.NEAR));
    if (support == null || !support.includes(cells) || (steps < ADAPTIVE_STEPS && steps % 4 == 0)) {
      support = cells.build();
      solver = new PenalisedSolver(support);
    }
  }

  /** Moves the smoothing towards the greatest marginal likelihood. */
  private void updateSmoothing(Solution solution) {
    degreesOfFreedom = solution.degreesOfFreedom();
    double factor = Math.pow(solution.reweighting(1, degreesOfFreedom - UNPENALISED), 1.0 / 6);
    double wanted = smoothing * Math.max(0.6, Math.min(1.5, factor));
    double most = MOST_SMOOTHING_PER_KNOT * spacing;
    wanted = settings.smoothing().orElse(Math.max(leastSmoothing, Math.min(most, wanted)));
    settled = Math.max(smoothing / wanted, wanted / smoothing) < SETTLED;
    smoothing = wanted;
  }
}
