package org.piecewisefit.internal.fit.optimiser;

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
   * The greatest change of the misfit at which the step is accepted. It may miss its prediction by
   * its squared length.
   */
  final double worstChange() {
    return predictedChange + squaredLength;
  }
}
