package org.piecewisefit.internal.fit.volume;

import java.util.List;
import java.util.stream.Collectors;
import org.piecewisefit.internal.core.spline.Lattice;
import org.piecewisefit.internal.core.spline.LatticeEquations;
import org.piecewisefit.internal.core.spline.LatticeSolution;
import org.piecewisefit.internal.core.volume.Volume;
import org.piecewisefit.internal.fit.optimiser.BlockFit;
import org.piecewisefit.internal.fit.optimiser.Smoothing;
import org.piecewisefit.internal.fit.optimiser.Step;

/**
 * Fits the tricubic selector of one object by damped Gauss-Newton steps, and chooses its smoothing
 * by the marginal likelihood. Third derivatives are penalised, so ellipsoids do not shrink. The
 * slope across the surface is held near one, or the penalty would make the spline zero.
 */
final class SurfaceSolver implements BlockFit {
  /** The knot spacing, in the object's radius of thickness, and its limits. */
  private static final double KNOTS_PER_RADIUS = 0.9;

  private static final double FINEST_KNOTS = 4;
  private static final double COARSEST_KNOTS = 14;
  private static final int MOST_COEFFICIENTS = 1500;

  /** About the number of points that are fitted for each knot spacing. */
  private static final double POINTS_PER_KNOT = 3;

  /** The limits of the smoothing length, in knot spacings, and its first value. */
  private static final double LEAST_SMOOTHING = 0.12;

  private static final double MOST_SMOOTHING = 1;
  private static final double FIRST_SMOOTHING = 0.25;

  /** The smoothing may grow in so many steps. */
  private static final int ADAPTIVE_STEPS = 9;

  /**
   * The length over which the slope may vary, in smoothing lengths; one point in so many holds it.
   */
  private static final double SLOPE_LENGTH = 1.3;

  private static final int SLOPE_STRIDE = 3;

  /** Damping as a share of the mean Hessian: everywhere, and where there may be no jump at all. */
  private static final double BASE_DAMPING = 0.02;

  private static final double INNER_DAMPING = 0.5;

  /**
   * The precision, per unit of area, of a prior that the surface lies where it started. It grows
   * with the cube of the correlation of the residuals, up to a limit: where the model does not
   * describe an object, least squares would otherwise follow its texture.
   */
  private static final double START_PRECISION = 1e-4;

  private static final double MOST_START_PRECISION = 1;

  /**
   * The precision that it always has: a pixel's error, shared by ten by ten pixels. It holds dim
   * objects together.
   */
  private static final double LEAST_START_PRECISION = 0.01;

  /** How far a start lies from the true surface on average, in pixel widths. */
  private static final double START_ERROR = 1;

  private static final double LONGEST_MOVE = 1.5;

  /** The number of an ellipsoid's parameters, with its scale. The penalty leaves them free. */
  private static final double UNPENALISED = 9;

  private final Lattice lattice;
  private final double spacing;
  private final Volume start;
  private final double[] cell;

  private Volume selector;
  private final Smoothing smoothing;
  private double degreesOfFreedom;
  private double hessian;

  /** The share of the prior at the start in what holds the surface. */
  private double startShare;

  private double volumeVariance = Double.NaN;

  /** Starts from the depths of a surface whose volume over area is a third of the given radius. */
  SurfaceSolver(Volume start, double radius, double[] cell) {
    this.start = start;
    this.cell = cell;
    double wanted = Math.max(FINEST_KNOTS, Math.min(COARSEST_KNOTS, KNOTS_PER_RADIUS * radius));
    while (new Lattice(start.box, cell, wanted).coefficients.size() > MOST_COEFFICIENTS) {
      wanted *= 1.1;
    }
    spacing = wanted;
    lattice = new Lattice(start.box, cell, spacing);
    smoothing = new Smoothing(FIRST_SMOOTHING * spacing, ADAPTIVE_STEPS);
  }

  @Override
  public boolean isSettled() {
    return smoothing.isSettled();
  }

  @Override
  public double degreesOfFreedom() {
    return degreesOfFreedom;
  }

  /**
   * The squared length, in standard errors, of a move by one pixel width, as of the last proposal.
   */
  double hessian() {
    return hessian;
  }

  /** The side of the blocks, in cells, within which the points of the surface may be joined. */
  int pooling() {
    return (int) Math.max(2, spacing / POINTS_PER_KNOT);
  }

  /** The variance of the enclosed volume, if the piece and the blur were known. */
  double volumeVariance() {
    return volumeVariance;
  }

  /**
   * The error of the whole surface along its normal that the pull of the start causes, in pixel
   * widths.
   */
  double startError() {
    return startShare * START_ERROR;
  }

  /**
   * Proposes a step.
   *
   * @param area the area for which each cell of a point stands
   * @param inflation that of {@link VoxelWeights}
   */
  Proposal propose(List<SurfacePoint> points, double area, double inflation, double damping) {
    double prior =
        area
            * Math.min(
                MOST_START_PRECISION,
                LEAST_START_PRECISION + START_PRECISION * Math.pow(inflation, 3));
    hessian = points.stream().filter(at -> !at.touches).mapToDouble(at -> at.hessian).sum();
    double mean =
        prior
            + hessian
                / Math.max(
                    1, points.stream().filter(at -> !at.touches).mapToInt(at -> at.cells).sum());
    startShare = prior / mean;
    double thickness =
        Math.pow(lattice.extent(), 3) / (area * points.stream().mapToInt(at -> at.cells).sum());
    double slopeWeight =
        SLOPE_STRIDE * area * thickness / Math.pow(SLOPE_LENGTH * smoothing.length(), 4);
    LatticeEquations data = new LatticeEquations(lattice);
    LatticeEquations penalty = new LatticeEquations(lattice);
    // The second order matters only where the surface is too small for the data to give its
    // curvature.
    penalty.addRoughness(0, 0.01 / Math.pow(lattice.extent(), 2), 1);
    double[] values = new double[points.size()];
    double[] slopes = new double[points.size()];
    for (int k = 0; k < slopes.length; k++) {
      SurfacePoint at = points.get(k);
      values[k] = selector == null ? at.depth : lattice.value(selector, at.point);
      slopes[k] =
          selector == null
              ? 1
              : Math.max(
                  0.3, Math.min(3, 2 * (lattice.value(selector, at.inwards(0.5)) - values[k])));
      double weight =
          at.hessian * (1 + damping)
              + at.cells * (prior + mean * (at.touches ? INNER_DAMPING : BASE_DAMPING));
      double offset =
          start.interpolate(at.point[0] / cell[0], at.point[1] / cell[1], at.point[2] / cell[2]);
      double wanted =
          Math.max(
              -LONGEST_MOVE,
              Math.min(LONGEST_MOVE, (at.descent + at.cells * prior * offset) / weight));
      data.addValue(at.point, weight / (slopes[k] * slopes[k]), values[k] + slopes[k] * wanted);
      if (k % SLOPE_STRIDE == 0) {
        penalty.addSlope(at.point, at.normal, at.cells * slopeWeight, 1);
      }
    }
    LatticeSolution solution =
        new LatticeSolution(
            data, penalty, mean / area * Math.pow(smoothing.length(), 6) / thickness);
    double variance =
        (1 + damping)
            * solution.variance(
                points.stream().map(at -> at.point).collect(Collectors.toList()),
                k -> points.get(k).cells * area / slopes[k]);
    Step step = predict(points, solution.spline, values, slopes);
    return new Proposal(
        lattice.render(solution.spline, start.box, cell), step, onAccept(solution, variance));
  }

  /**
   * The effect of another selector, given the values and the slopes of the present one at the
   * points.
   */
  private Step predict(List<SurfacePoint> points, Volume next, double[] values, double[] slopes) {
    double descent = 0;
    double squares = 0;
    for (int k = 0; k < slopes.length; k++) {
      SurfacePoint at = points.get(k);
      double move = at.touches ? 0 : (lattice.value(next, at.point) - values[k]) / slopes[k];
      descent += at.descent * move;
      squares += at.hessian * move * move;
    }
    return new Step(squares - 2 * descent, squares);
  }

  /** What makes a solution the selector. It keeps none of the solution's matrices. */
  private Runnable onAccept(LatticeSolution solution, double variance) {
    Volume spline = solution.spline;
    double freedom = smoothing.isDue() ? solution.degreesOfFreedom() : degreesOfFreedom;
    double reweighting = Math.max(0.1, freedom - UNPENALISED) / solution.penalty();
    return () -> {
      selector = spline;
      volumeVariance = variance;
      degreesOfFreedom = freedom;
      smoothing.step(() -> reweighting, LEAST_SMOOTHING * spacing, MOST_SMOOTHING * spacing);
    };
  }

  /** A proposed selector, with its predicted effect where the surface meets the background. */
  static final class Proposal extends Step {
    /** The selector at the cells. */
    final Volume field;

    final Runnable onAccept;

    private Proposal(Volume field, Step step, Runnable onAccept) {
      super(step.predictedChange, step.squaredLength);
      this.field = field;
      this.onAccept = onAccept;
    }
  }
}
