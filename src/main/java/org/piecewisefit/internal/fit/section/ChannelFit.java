package org.piecewisefit.internal.fit.section;

import java.util.ArrayList;
import java.util.List;
import java.util.OptionalDouble;
import org.piecewisefit.internal.core.threads.Workers;
import org.piecewisefit.internal.fit.objective.ChannelModel;
import org.piecewisefit.internal.fit.objective.ForwardModel;
import org.piecewisefit.internal.fit.objective.ImagedPartition;
import org.piecewisefit.internal.fit.objective.Observation;
import org.piecewisefit.internal.fit.objective.Parameters;
import org.piecewisefit.internal.fit.objective.PixelWeights;
import org.piecewisefit.internal.fit.objective.Term;

/** Solves for the linear parameters of one channel, and estimates the weights of its pixels. */
public final class ChannelFit {
  private final List<TermFit> termFits;
  private final OptionalDouble noise;
  private final boolean hasInclusions;

  /**
   * Prepares a fit.
   *
   * @param termFits one for each term of the model
   * @param noise the standard deviation of a pixel, in the scaled unit, if it was given
   * @param hasInclusions see {@link PixelWeights}
   */
  public ChannelFit(List<TermFit> termFits, OptionalDouble noise, boolean hasInclusions) {
    this.hasInclusions = hasInclusions;
    this.termFits = termFits;
    this.noise = noise;
  }

  /** The model of the given regions, with the terms as they were last fitted. */
  public ForwardModel model(ImagedPartition regions, Observation observation) {
    List<Term> terms = new ArrayList<>();
    termFits.forEach(fit -> terms.add(fit.term()));
    return new ForwardModel(new Parameters(regions, terms), observation);
  }

  /** The same model with the weights that its residual gives. */
  public ChannelModel reweighted(ChannelModel channel) {
    return new ChannelModel(
        channel.model,
        channel.objective.with(new PixelWeights(channel.model, noise, hasInclusions)));
  }

  /** The model with each term fitted anew, and the borders and the blur as they were. */
  public ChannelModel fitTerms(ChannelModel start, Workers workers) {
    ForwardModel model = start.model;
    for (int k = 0; k < termFits.size(); k++) {
      Term term = termFits.get(k).fit(model, start.objective, workers);
      model = new ForwardModel(model.parameters.with(k, term), model.observation);
    }
    return start.with(model);
  }
}
