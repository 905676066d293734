package org.piecewisefit.internal.fit.objective;

import org.piecewisefit.internal.core.optics.Psf;
import org.piecewisefit.internal.core.spline.ScalarField;

/**
 * The pixels that some parameters predict, compared with an observation. A predicted pixel is the
 * background plus the light of every {@link Term}, seen through the parameters' {@link Psf}.
 * Immutable.
 */
public final class ForwardModel {
  public final Parameters parameters;
  public final Observation observation;

  /** On the window, the data less the prediction; zero where there are no data. Read only. */
  public final float[] residual;

  /** Evaluates the model. */
  public ForwardModel(Parameters parameters, Observation observation) {
    this.parameters = parameters;
    this.observation = observation;
    residual = observation.contrast();
    for (Term term : parameters.terms) {
      term.subtractFrom(residual, parameters.regions, observation);
    }
    observation.clearMissing(residual);
  }

  public ImagedPartition regions() {
    return parameters.regions;
  }

  /** The piece of a region, or for label 0 the background. */
  public ScalarField piece(int label) {
    return parameters.pieces().piece(label, observation);
  }

  /** The model with the same terms, and other borders or another blur. */
  public ForwardModel with(ImagedPartition regions) {
    return new ForwardModel(parameters.with(regions), observation);
  }
}
