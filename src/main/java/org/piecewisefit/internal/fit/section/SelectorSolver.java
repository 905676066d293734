package org.piecewisefit.internal.fit.section;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import org.piecewisefit.internal.core.geometry.Outline.Segment;
import org.piecewisefit.internal.core.geometry.Point;
import org.piecewisefit.internal.core.geometry.Selector;
import org.piecewisefit.internal.core.image.Box;
import org.piecewisefit.internal.core.spline.Knots;
import org.piecewisefit.internal.core.spline.NormalEquations;
import org.piecewisefit.internal.core.spline.PenalisedSolver;
import org.piecewisefit.internal.core.spline.PenalisedSolver.Solution;
import org.piecewisefit.internal.core.spline.Spline;
import org.piecewisefit.internal.core.spline.Support;
import org.piecewisefit.internal.core.spline.WeightedPoint;
import org.piecewisefit.internal.fit.objective.SegmentLinearisation;
import org.piecewisefit.internal.fit.optimiser.Secant;
import org.piecewisefit.internal.fit.optimiser.Smoothing;
import org.piecewisefit.settings.Sampling;
import org.piecewisefit.settings.Settings;

/**
 * Fits the selector of one border by damped Gauss-Newton steps, and chooses its smoothing by the
 * marginal likelihood. Lengths are in pixels.
 *
 * <p>Each step fits a new spline, on the cells along the border, whose zero passes through the
 * position that the data give each segment. Third derivatives are penalised, so circles do not
 * shrink. The slope across the border is held near one, or the penalty would make the spline zero.
 */
final class SelectorSolver extends BorderFit {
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

  /** The smoothing may grow in so many steps. Point samples need more, since their blur shrinks. */
  private static final int ADAPTIVE_STEPS = 6;

  private static final int ANNEALED_STEPS = 9;

  /** In so many first steps, the cells that the border has left are dropped now and then. */
  private static final int EARLY_STEPS = 8;

  /** The damping that every step has, as a share of the border's mean Hessian. */
  private static final double BASE_DAMPING = 0.02;

  /**
   * A segment with no data, as past the frame, has this share of the base damping and of the
   * constraint on its slope. It then follows the rest of the border.
   */
  private static final double LEAST_RELIABILITY = 0.003;

  /** A segment has both in full from this share of the border's mean Hessian. */
  private static final double RELIABLE_HESSIAN = 0.3;

  /** The number of a circle's parameters, which the penalty leaves free. */
  private static final double UNPENALISED = 3;

  /** The first smoothing length, in pixels of the start. It removes their staircase. */
  private static final double FIRST_SMOOTHING = 2.5;

  /** A border that begins stiffer stays so for this many steps. */
  private static final int STIFF_STEPS = 5;

  /** A border spans at least this many cells, unless the knots would be too fine. */
  private static final int FEWEST_CELLS = 8;

  /** How far the knots reach past the border, so that they need not change when it moves. */
  private static final int KNOT_MARGIN = 6;

  /**
   * About the number of points at which the slope is held, for each knot spacing along the border.
   */
  private static final double SLOPES_PER_KNOT = 3;

  /**
   * The greatest factor on the mean of a step. The pieces make up for most of a shift of the whole
   * border, so plain steps fall short.
   */
  private static final double MOST_GAIN = 2;

  private final Settings settings;
  private final double leastSmoothing;
  private final Smoothing smoothing;
  private Secant secant = new Secant(MOST_GAIN);
  private int stiffSteps;
  private double stiffness = 1;
  private double spacing;

  private double degreesOfFreedom;
  private double dataShare;
  private boolean hasPrior;
  private SelectorScale scale = new SelectorScale(null);
  private Box box;
  private Support support;
  private PenalisedSolver solver;

  /** The solution that gives the variances: the last accepted one, or else the first proposed. */
  private Solution reference;

  /** The factor by which damping has made its weights exceed those of the objective. */
  private double excessWeight;

  /** Prepares for a border whose start is off by {@code uncertainty}, on an edge of some width. */
  SelectorSolver(double uncertainty, double width, Settings settings) {
    this.settings = settings;
    smoothing =
        new Smoothing(
            settings.smoothing().orElse(FIRST_SMOOTHING * Math.max(uncertainty, width)),
            settings.sampling() == Sampling.AREA ? ADAPTIVE_STEPS : ANNEALED_STEPS);
    leastSmoothing = Math.max(LEAST_SMOOTHING, LEAST_SMOOTHING_PER_WIDTH * width);
  }

  @Override
  public double smoothing() {
    return (stiffSteps > 0 ? stiffness : 1) * smoothing.length();
  }

  /** Makes the smoothing length of the first steps longer by a factor. */
  SelectorSolver stiffened(double factor) {
    stiffness = factor;
    stiffSteps = factor > 1.3 ? STIFF_STEPS : 0;
    return this;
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
  public boolean isSettled() {
    return smoothing.isSettled();
  }

  @Override
  public double degreesOfFreedom() {
    return degreesOfFreedom;
  }

  @Override
  void releaseSolver() {
    secant = new Secant(MOST_GAIN);
    support = null;
    solver = null;
    reference = null;
  }

  @Override
  Move propose(List<SegmentLinearisation> border, double damping) {
    return propose(border, Collections.emptyList(), damping);
  }

  /** Proposes a step for an arc, whose spline has to reach around the corners at its ends. */
  Move propose(List<SegmentLinearisation> border, List<Point> ends, double damping) {
    double length = SegmentLinearisation.sum(border, s -> s.segment.length);
    double dataHessian = SegmentLinearisation.sum(border, s -> s.hessian) / length;
    double hessian = dataHessian + SegmentLinearisation.sum(border, s -> s.priorHessian) / length;
    dataShare = dataHessian / hessian;
    hasPrior = hessian > dataHessian;
    // The small constant lets a border with no data at all still be smoothed.
    double dampedHessian =
        hessian + SegmentLinearisation.sum(border, s -> s.damping) / length + 1e-3;
    chooseCells(border, ends, length);
    double bandWidth = support.area() / length;
    double[] offsets = new double[border.size()];
    Arrays.setAll(offsets, k -> scale.offset(border.get(k).segment));
    Solution solution =
        solver.solve(
            data(border, offsets, dampedHessian, damping),
            penalty(border, length, dampedHessian),
            dampedHessian * Math.pow(smoothing(), 6) / bandWidth);
    double excess = dampedHessian * (1 + damping + BASE_DAMPING) / hessian;
    if (reference == null) {
      reference = solution;
      excessWeight = excess;
    }
    return move(solution, border, offsets, excess, damping > 0);
  }

  /**
   * The equations that put the zero where the data would move each segment, given the selector's
   * values there.
   */
  private NormalEquations data(
      List<SegmentLinearisation> border, double[] offsets, double dampedHessian, double damping) {
    NormalEquations data = new NormalEquations(support);
    for (int k = 0; k < offsets.length; k++) {
      SegmentLinearisation linear = border.get(k);
      Segment at = linear.segment;
      double weight =
          hessian(linear) * (1 + damping)
              + reliability(linear, dampedHessian) * BASE_DAMPING * dampedHessian * at.length;
      double slope = scale.slope(at);
      data.addValue(
          at.x,
          at.y,
          weight / (slope * slope),
          offsets[k] + slope * (linear.descent + linear.priorDescent) / weight);
    }
    return data;
  }

  /** The roughness, and the deviation of the slope from one. */
  private NormalEquations penalty(
      List<SegmentLinearisation> border, double length, double dampedHessian) {
    NormalEquations penalty = new NormalEquations(support);
    // The second order matters only on a border that is too short for the data to give its
    // curvature.
    penalty.addRoughness(0, 1 / (length * length), 1);
    double slopeWeight = support.area() / length / Math.pow(SLOPE_LENGTH * smoothing(), 4);
    int stride =
        (int)
            Math.max(
                1,
                Math.min(spacing, length / FEWEST_CELLS)
                    / SLOPES_PER_KNOT
                    * border.size()
                    / length);
    for (int first = 0; first < border.size(); first += stride) {
      int end = Math.min(border.size(), first + stride);
      double weight = 0;
      for (int k = first; k < end; k++) {
        weight += reliability(border.get(k), dampedHessian) * border.get(k).segment.length;
      }
      Segment at = border.get((first + end) / 2).segment;
      penalty.addSlope(at.x, at.y, at.nx(), at.ny(), slopeWeight * weight, 1);
    }
    return penalty;
  }

  private static double hessian(SegmentLinearisation linear) {
    return linear.hessian + linear.priorHessian + linear.damping;
  }

  private static double reliability(SegmentLinearisation linear, double dampedHessian) {
    return Math.min(
        1,
        LEAST_RELIABILITY
            + hessian(linear) / (RELIABLE_HESSIAN * dampedHessian * linear.segment.length));
  }

  private Move move(
      Solution solution,
      List<SegmentLinearisation> border,
      double[] offsets,
      double excess,
      boolean isDamped) {
    SelectorScale next = new SelectorScale(solution.spline);
    List<Segment> segments = new ArrayList<>(border.size());
    double[] slopes = new double[offsets.length];
    double[] moves = new double[offsets.length];
    double sum = 0;
    double weight = Double.MIN_NORMAL;
    for (int k = 0; k < moves.length; k++) {
      Segment at = border.get(k).segment;
      segments.add(at);
      slopes[k] = next.slope(at);
      moves[k] = (solution.spline.value(at.x, at.y) - offsets[k]) / slopes[k];
      sum += hessian(border.get(k)) * moves[k];
      weight += hessian(border.get(k));
    }
    double mean = sum / weight;
    double extra = isDamped ? 0 : (secant.gain(mean) - 1) * mean;
    double descent = 0;
    double squares = 0;
    for (int k = 0; k < moves.length; k++) {
      double move =
          SelectorScale.clamp(moves[k] + extra / slopes[k], -Selector.BAND, Selector.BAND);
      descent += border.get(k).descent * move;
      squares += border.get(k).hessian * move * move;
    }
    Spline field = solution.spline.plus(extra);
    return new Move(
        new Selector(field, segments),
        squares - 2 * descent,
        squares,
        () -> {
          // The first step is left out of the secant estimate: it removes the start's error, so its
          // length does not predict the next.
          secant.record(mean, smoothing.steps() == 0 ? 0 : mean + extra);
          scale = new SelectorScale(field);
          accept(solution, excess);
        });
  }

  /** Takes a solution as the reference, and adapts the smoothing to it. */
  private void accept(Solution solution, double excess) {
    reference = solution;
    excessWeight = excess;
    if (stiffSteps > 0) {
      stiffSteps--;
      return;
    }
    // A start without a prior may be far off, and the first step would take its errors for detail.
    double least = smoothing.steps() == 0 && !hasPrior ? smoothing() : leastSmoothing;
    smoothing.step(
        () -> reweighting(solution),
        settings.smoothing().orElse(least),
        settings.smoothing().orElse(MOST_SMOOTHING_PER_KNOT * spacing));
  }

  private void chooseCells(List<SegmentLinearisation> border, List<Point> ends, double length) {
    double wanted =
        Math.max(FINEST_KNOTS, Math.min(KNOTS_PER_SMOOTHING * smoothing(), length / FEWEST_CELLS));
    if (wanted > 1.3 * spacing || wanted < spacing / 1.3) {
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
    border.forEach(
        s -> cells.cover(s.segment.x, s.segment.y, Selector.BAND + s.segment.length / 4));
    ends.forEach(end -> cells.cover(end.x, end.y, CorneredField.NEAR));
    int steps = smoothing.steps();
    if (support == null || !support.includes(cells) || (steps < EARLY_STEPS && steps % 4 == 0)) {
      support = cells.build();
      solver = new PenalisedSolver(support);
    }
  }

  private double reweighting(Solution solution) {
    degreesOfFreedom = solution.degreesOfFreedom();
    return solution.reweighting(1, degreesOfFreedom - UNPENALISED);
  }
}
