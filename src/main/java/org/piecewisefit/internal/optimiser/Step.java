package org.piecewisefit.internal.optimiser;

/** A proposed change of some parameters. */
public class Step {
  /** The change of the misfit that the linearisation predicts. */
  public final double predictedChange;

  /** The squared length of the step, in standard errors. */
  public final double squaredLength;

  public Step(double predictedChange, double squaredLength) {
    this.predictedChange = predictedChange;
    this.squaredLength = squaredLength;
  }

  /**
   * The greatest change of the misfit at which a step with some damping is accepted. Where no
   * penalty matters, an undamped step may gain nothing, and a strongly damped one has to gain half
   * of its prediction.
   */
  final double worstChange(double damping) {
    return predictedChange + (1 + damping) * squaredLength;
  }
}
