package org.piecewisefit.internal.fit.objective;

/**
 * The one number that a fit minimises: the weighted sum of squared residuals, plus the roughness
 * penalties of all splines, plus priors on the borders and on the width of the edges. It is twice
 * the negative log posterior, and has no unit. {@code docs/method.md} gives the formula. Immutable.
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

  /** The objective for any state of the model. */
  public double value(ForwardModel model) {
    return misfit(model) + penalty(model.parameters);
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

  /** The part of the objective that does not depend on the data. */
  public double penalty(Parameters parameters) {
    return channelPenalty(parameters) + borderPenalty(parameters.regions);
  }

  /** The penalties on a channel's own terms and blur. */
  double channelPenalty(Parameters parameters) {
    return parameters.terms.stream().mapToDouble(Term::penalty).sum()
        + WIDTH_PRECISION * Math.pow(Math.log(parameters.regions.psf.width() / typicalWidth), 2);
  }

  /** The penalties on the borders, which all channels share. */
  double borderPenalty(ImagedPartition regions) {
    return regions.partition.selectors.values().stream().mapToDouble(s -> s.field.penalty()).sum()
        + borderPrior.value(regions);
  }
}
