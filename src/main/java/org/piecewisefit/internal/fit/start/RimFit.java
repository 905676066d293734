package org.piecewisefit.internal.fit.start;

import java.util.Arrays;
import java.util.List;
import org.piecewisefit.internal.core.image.Quantiles;
import org.piecewisefit.internal.core.optics.GaussianPsf;
import org.piecewisefit.internal.core.optics.RimShape;
import org.piecewisefit.internal.core.spline.LeastSquares;

/**
 * Fits a {@link DepthProfile} as a step or as a round rim, by Gauss-Newton steps in the position
 * and the width of the edge. Both forms have the same linear terms: the background, the rim, a
 * dome, and long tails of the blur. Those last two have Gaussian priors. If they were free, either
 * form could imitate the other in a small or a noisy object.
 */
final class RimFit {
  private static final int MOST_STEPS = 5;

  /** A step that is shorter than this is the last, in edge widths. */
  private static final double CONVERGED = 0.02;

  private static final int TERMS = 4;

  /** The number of small steps of which a form is made. */
  private static final int NODES = 16;

  /** The width of the tails, in edge widths. */
  private static final double TAILS = 3.5;

  /** The step of the forward differences, in edge widths. */
  private static final double DIFFERENCE = 0.02;

  /**
   * The mean and the standard deviation of the dome of a step, as shares of the object's height.
   */
  private static final double[] STEP_DOME = {0, 0.25};

  /** The same for a round rim. Its dome is negative if it saturates. */
  private static final double[] ROUND_DOME = {-0.3, 0.5};

  /** The same for the tails. They are negative where an edge has a fringe. */
  private static final double[] TAIL_SHARE = {0.1, 0.5};

  private final DepthProfile profile;
  private final boolean isRound;
  private final double[] domePrior;

  /** The dome, as a share of the object's height. */
  private final double dome;

  /** The share of the dome's precision that comes from the data, and not from its prior. */
  private double dataShare;

  /** The depth at which the object ends, and the width of its edge, in pixels. */
  double edge;

  double width;

  /** The weighted sum of squared residuals, with the priors. */
  double misfit;

  /** That of a {@link RimShape}: minus the share of the height that the dome has. */
  final double saturation;

  RimFit(DepthProfile profile, boolean isRound) {
    this(profile, isRound, isRound ? ROUND_DOME : STEP_DOME);
  }

  /** Fits a round rim whose dome is about a given share of its height. */
  RimFit(DepthProfile profile, double dome) {
    this(profile, true, new double[] {dome, ROUND_DOME[1]});
  }

  private RimFit(DepthProfile profile, boolean isRound, double[] domePrior) {
    this.domePrior = domePrior;
    this.profile = profile;
    this.isRound = isRound;
    width = profile.width;
    edge = isRound ? -width / 2 : 0;
    double moved = 1;
    for (int step = 0; step < MOST_STEPS && moved > CONVERGED; step++) {
      moved = step();
    }
    double[] factors = solve(terms(edge, width));
    saturation = -factors[2] / (factors[1] + factors[2]);
    dome = factors[2] / profile.height();
  }

  /**
   * The dome that some round rims share, within the range of a {@link RimShape}. Each fit has
   * counted the prior, and stays near it if its object is small. Here it counts once.
   */
  static double commonDome(List<RimFit> fits) {
    if (fits.isEmpty()) {
      return ROUND_DOME[0];
    }
    double median = Quantiles.median(fits, fit -> fit.dome, RimFit::degreesOfFreedom);
    double share = Quantiles.median(fits, fit -> fit.dataShare, RimFit::degreesOfFreedom);
    double common = ROUND_DOME[0] + (median - ROUND_DOME[0]) / (share + (1 - share) / fits.size());
    return Math.max(-1, Math.min(0, common));
  }

  int degreesOfFreedom() {
    return profile.depths.length - TERMS - 2;
  }

  /** Takes a step, and returns its length. */
  private double step() {
    double[][] terms = terms(edge, width);
    double[] factors = solve(terms);
    double[][] moved = terms(edge + DIFFERENCE * width, width);
    double[][] wider = terms(edge, width * (1 + DIFFERENCE));
    for (int k = 0; k < terms.length; k++) {
      terms[k] = Arrays.copyOf(terms[k], TERMS + 2);
      for (int j = 0; j < TERMS; j++) {
        terms[k][TERMS] += factors[j] * (moved[k][j] - terms[k][j]) / DIFFERENCE;
        terms[k][TERMS + 1] += factors[j] * (wider[k][j] - terms[k][j]) / DIFFERENCE;
      }
    }
    LeastSquares problem = problem(terms);
    double[] step = problem.solve();
    dataShare = 1 - problem.covariance().get(2, 2) / Math.pow(domePrior[1] * profile.height(), 2);
    edge = Math.min(profile.radius / 2, edge + width * Math.max(-0.5, Math.min(0.5, step[TERMS])));
    width *= Math.exp(Math.max(-0.3, Math.min(0.3, step[TERMS + 1])));
    return Math.hypot(step[TERMS], step[TERMS + 1]);
  }

  private double[] solve(double[][] terms) {
    LeastSquares problem = problem(terms);
    double[] solution = problem.solve();
    misfit = problem.misfit(solution);
    return solution;
  }

  private LeastSquares problem(double[][] terms) {
    LeastSquares problem = profile.problem(terms);
    double height = profile.height();
    problem.addPrior(2, domePrior[0] * height, 1 / (domePrior[1] * height));
    problem.addPrior(3, TAIL_SHARE[0] * height, 1 / (TAIL_SHARE[1] * height));
    return problem;
  }

  /** By bin, the value of each linear term. */
  private double[][] terms(double at, double sigma) {
    double[][] terms = new double[profile.depths.length][TERMS];
    double[] depths = new double[terms.length];
    Arrays.setAll(depths, k -> profile.blurredDepth(k, sigma));
    RimShape ball = new RimShape(1, 0);
    for (int node = 0; node < NODES; node++) {
      // The nodes are closest at the rim, where a ball is steepest.
      double from = Math.pow((double) node / NODES, 2);
      double to = Math.pow((node + 1.0) / NODES, 2);
      double depth = at + (profile.radius - at) * (from + Math.sqrt(from * to) + to) / 3;
      double rim = isRound ? ball.at(to) - ball.at(from) : node == 0 ? 1 : 0;
      double dome = to * (2 - to) - from * (2 - from);
      for (int k = 0; k < terms.length; k++) {
        double z = (depths[k] - depth) / sigma;
        double share = GaussianPsf.cdf(z);
        terms[k][0] = 1;
        terms[k][1] += rim * share;
        terms[k][2] += dome * share;
        terms[k][3] += rim == 0 ? 0 : rim * (GaussianPsf.cdf(z / TAILS) - share);
      }
    }
    return terms;
  }
}
