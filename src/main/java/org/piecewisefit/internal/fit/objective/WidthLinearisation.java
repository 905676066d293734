package org.piecewisefit.internal.fit.objective;

import org.piecewisefit.internal.core.optics.Psf;
import org.piecewisefit.internal.core.threads.Workers;

/**
 * Linearises the objective in the logarithm of the edge width. The model is differentiated by a
 * forward difference, so this works for any point spread function. Immutable.
 */
public final class WidthLinearisation {
  /** The step of the forward difference, and the longest step taken, in the logarithm. */
  private static final double DIFFERENCE_STEP = 0.03;

  private static final double LONGEST_STEP = 0.25;

  /** Half of the Gauss-Newton second derivative of the misfit. */
  public final double hessian;

  /** Half of the negative derivative of the misfit. */
  private final double descent;

  private final double width;
  private final double typicalWidth;

  public WidthLinearisation(ForwardModel model, Objective objective, Workers workers) {
    Psf psf = model.regions().psf;
    width = psf.width();
    typicalWidth = objective.typicalWidth;
    Psf wider = psf.withWidth(width * Math.exp(DIFFERENCE_STEP));
    float[] moved = model.with(model.regions().with(wider, workers)).residual;
    float[] residual = model.residual;
    float[] weights = objective.weights;
    double sum = 0;
    double squares = 0;
    for (int i = 0; i < residual.length; i++) {
      float change = residual[i] - moved[i];
      sum += weights[i] * change * residual[i];
      squares += weights[i] * change * change;
    }
    descent = sum / DIFFERENCE_STEP;
    hessian = squares / (DIFFERENCE_STEP * DIFFERENCE_STEP);
  }

  /** The derivative of the objective, with its prior, by the logarithm of the width. */
  public double derivative() {
    return -2 * (descent + Objective.WIDTH_PRECISION * Math.log(typicalWidth / width));
  }

  /** The width after a Gauss-Newton step on the misfit alone, in pixels. */
  public double widthWithoutPrior() {
    return width * Math.exp(limit(descent / (hessian + 1e-9)));
  }

  /** The Gauss-Newton step of the logarithm of the width, with its prior. */
  public double update() {
    return -derivative() / 2 / (hessian + Objective.WIDTH_PRECISION);
  }

  /** The standard error of the logarithm of the width, with its prior. */
  public double error() {
    return 1 / Math.sqrt(hessian + Objective.WIDTH_PRECISION);
  }

  /** The width after a multiple of that step, in pixels. */
  public double step(double factor) {
    return width * Math.exp(limit(factor * update()));
  }

  /** The squared length of the step to another width, in its standard errors. */
  public double squaredStep(double next) {
    return hessian * Math.pow(Math.log(next / width), 2);
  }

  /** The predicted change of the misfit at another width. */
  public double predictedChange(double next) {
    return squaredStep(next) - 2 * descent * Math.log(next / width);
  }

  private static double limit(double step) {
    return Math.max(-LONGEST_STEP, Math.min(LONGEST_STEP, step));
  }
}
