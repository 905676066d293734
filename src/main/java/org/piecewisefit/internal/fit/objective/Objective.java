package org.piecewisefit.internal.fit.objective;

/**
 * The weights and the priors of one channel in the objective, whose formula is in {@code
 * docs/method.md}. A step is judged by the {@link #misfit} alone. The other terms are quadratic, so
 * the linear solves that propose the step minimise them exactly: the roughness in {@code
 * PenalisedSolver}, and the priors through {@link BorderLinearisation} and {@link
 * WidthLinearisation}. Immutable.
 */
public final class Objective {
  /** The prior's standard deviation of the logarithm of a section's edge width. */
  private static final double WIDTH_DEVIATION = 0.1;

  /** The factor of the squared logarithm in that prior. */
  static final double WIDTH_PRECISION = 1 / (WIDTH_DEVIATION * WIDTH_DEVIATION);

  /** For each pixel of the window, one over its variance; zero where there are no data. */
  public final float[] weights;

  /** The centre of the prior on the edge width, in pixels. */
  final double typicalWidth;

  final BorderPrior borderPrior;

  /** See {@link PixelWeights#inflation}. */
  public final double inflation;

  /** The objective for uncorrelated residuals. */
  public Objective(float[] weights, double typicalWidth, BorderPrior borderPrior) {
    this(weights, 1, typicalWidth, borderPrior);
  }

  private Objective(
      float[] weights, double inflation, double typicalWidth, BorderPrior borderPrior) {
    this.inflation = inflation;
    this.borderPrior = borderPrior;
    this.weights = weights;
    this.typicalWidth = typicalWidth;
  }

  /** The same objective with other weights. */
  public Objective with(PixelWeights other) {
    return new Objective(other.values, other.inflation, typicalWidth, borderPrior);
  }

  /** The weighted sum of squared residuals. */
  public double misfit(ForwardModel model) {
    float[] residual = model.residual;
    float[] w = weights;
    double sum = 0;
    for (int i = 0; i < residual.length; i++) {
      sum += w[i] * residual[i] * residual[i];
    }
    return sum;
  }

  /** The weighted sum of squared differences between two predictions. */
  public double squaredDistance(ForwardModel one, ForwardModel other) {
    float[] first = one.residual;
    float[] second = other.residual;
    float[] w = weights;
    double sum = 0;
    for (int i = 0; i < w.length; i++) {
      float difference = first[i] - second[i];
      sum += w[i] * difference * difference;
    }
    return sum;
  }
}
