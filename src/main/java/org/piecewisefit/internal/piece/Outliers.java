package org.piecewisefit.internal.piece;

import org.piecewisefit.internal.grid.Raster;
import org.piecewisefit.internal.grid.Samples;
import org.piecewisefit.internal.model.Residuals;
import org.piecewisefit.settings.Loss;

/**
 * The l1 loss, as data for least squares. A residual that is clipped pulls with a fixed force,
 * which is what its absolute value does.
 *
 * <p>Only a pixel that is far from both the model and its neighbours' median is clipped. One that
 * agrees with its neighbours belongs to an edge that the model has yet to reach.
 */
public final class Outliers {
  /** In deviations of the noise: from where a residual is gross, and what it is clipped to. */
  private static final double GROSS = 3.5;

  private static final double CLIPPED = 0.5;

  private Outliers() {}

  /**
   * The data to fit next.
   *
   * @param model its values at the pixels; at first, {@link Samples#bridged}
   */
  public static Raster clip(Samples samples, Raster model, Loss loss) {
    if (loss == Loss.L2) {
      return samples.data;
    }
    float[] data = samples.data.values;
    float[] residuals = new float[data.length];
    samples.data.box.forEach((x, y, i) -> residuals[i] = data[i] - model.values[i]);
    double noise = Residuals.robustDeviation(residuals);
    Raster clipped = new Raster(model.box, data.clone());
    for (int i = 0; i < data.length; i++) {
      double apart =
          Math.min(Math.abs(residuals[i]), Math.abs(data[i] - samples.bridged.values[i]));
      if (apart > GROSS * noise) {
        clipped.values[i] =
            (float) (model.values[i] + Math.copySign(CLIPPED * noise, residuals[i]));
      }
    }
    return clipped;
  }
}
