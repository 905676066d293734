package org.piecewisefit.internal.fit.objective;

import java.util.List;

/**
 * The forward model of one channel, with the objective by which it is judged. All channels of a fit
 * have the same partition. Each has its own terms, blur and weights. Immutable.
 */
public final class ChannelModel {
  public final ForwardModel model;
  public final Objective objective;

  public ChannelModel(ForwardModel model, Objective objective) {
    this.model = model;
    this.objective = objective;
  }

  /** The weighted sum of squared residuals in all channels. */
  public static double misfit(List<ChannelModel> channels) {
    double sum = 0;
    for (ChannelModel channel : channels) {
      sum += channel.objective.misfit(channel.model);
    }
    return sum;
  }

  /** The regions as the channel with the least blur sees them. It has the shortest segments. */
  public static ImagedPartition sharpest(List<ChannelModel> channels) {
    ImagedPartition sharpest = channels.get(0).model.regions();
    for (ChannelModel channel : channels) {
      ImagedPartition regions = channel.model.regions();
      sharpest = regions.psf.width() < sharpest.psf.width() ? regions : sharpest;
    }
    return sharpest;
  }

  public ChannelModel with(ForwardModel other) {
    return new ChannelModel(other, objective);
  }

  /** The same terms and weights with other borders or another blur. */
  public ChannelModel with(ImagedPartition regions) {
    return with(model.with(regions));
  }
}
