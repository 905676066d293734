package org.piecewisefit.internal.fit.piece;

import java.util.function.Function;
import org.piecewisefit.internal.core.image.Box;
import org.piecewisefit.internal.core.image.NoiseEstimates;
import org.piecewisefit.internal.core.image.Raster;
import org.piecewisefit.internal.core.image.Samples;
import org.piecewisefit.internal.core.threads.Workers;
import org.piecewisefit.settings.Loss;

/**
 * Implements the l1 loss by modifying the data for least squares (Winsorising). A clipped residual
 * has a constant gradient, as its absolute value would.
 *
 * <p>A pixel is clipped only if it is far from both the model and its neighbours' median. One that
 * agrees with its neighbours belongs to an edge that the model has not reached yet.
 */
public final class OutlierClipping {
  /**
   * The size from which a residual is an outlier, and the size that it is clipped to, in standard
   * deviations of the noise.
   */
  private static final double GROSS = 3.5;

  private static final double CLIPPED = 0.5;

  private OutlierClipping() {}

  /** The data to fit first. */
  public static Raster clip(Samples samples, Loss loss, Workers workers) {
    return loss == Loss.L2 ? samples.data : clip(samples, samples.bridged::on, workers);
  }

  /** The data to fit next with the l1 loss, given the model's values on any block. */
  public static Raster clip(Samples samples, Function<Box, Raster> model, Workers workers) {
    float[] data = samples.data.values;
    Raster clipped = Raster.of(samples.data.box, model, workers);
    float[] values = clipped.values;
    for (int i = 0; i < data.length; i++) {
      values[i] = data[i] - values[i];
    }
    double noise = NoiseEstimates.robustDeviation(values);
    for (int i = 0; i < data.length; i++) {
      float residual = values[i];
      double apart = Math.min(Math.abs(residual), Math.abs(data[i] - samples.bridged.values[i]));
      values[i] =
          apart > GROSS * noise
              ? (float) (data[i] - residual + Math.copySign(CLIPPED * noise, residual))
              : data[i];
    }
    return clipped;
  }
}
