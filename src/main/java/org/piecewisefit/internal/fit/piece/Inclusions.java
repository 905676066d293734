package org.piecewisefit.internal.fit.piece;

import java.util.Arrays;

/**
 * Lowers the weights of inclusions, such as foci and nucleoli, in the fit of an object's piece.
 * They would otherwise shift the piece at the rim, and with it the outline. This is one step of
 * iteratively reweighted least squares, with the scale from the quartiles.
 */
public final class Inclusions {
  /** A pixel loses weight from this many robust standard deviations off the median residual. */
  private static final double DEVIATIONS = 3;

  /** It must also be off by this share of the object's jump. */
  private static final double SHARE_OF_JUMP = 0.25;

  /**
   * The coverage from which a pixel is inside the object, and the most of those that are sampled.
   */
  private static final float INSIDE = 0.9f;

  private static final int SAMPLE = 100;

  private Inclusions() {}

  /**
   * Changes the weights of some pixels.
   *
   * @param piece the present piece, on their box
   * @param background the background's value at the object
   */
  public static void discount(WeightedPixels pixels, float[] piece, double background) {
    int stride = 2 * (piece.length / SAMPLE / 4) + 1;
    double[] residuals = new double[piece.length / stride + 1];
    double level = 0;
    int count = 0;
    for (int i = 0; i < piece.length; i += stride) {
      if (pixels.needed[i] > INSIDE && pixels.weights[i] > 0) {
        level += pixels.targets[i];
        residuals[count++] = pixels.targets[i] - piece[i];
      }
    }
    if (count > 0) {
      Arrays.sort(residuals, 0, count);
      double median = residuals[count / 2];
      // The nearer quartile is the one that inclusions on one side do not move.
      double quartile = Math.min(median - residuals[count / 4], residuals[3 * count / 4] - median);
      double limit =
          Math.max(
              DEVIATIONS * quartile / 0.6745, SHARE_OF_JUMP * Math.abs(level / count - background));
      discount(pixels, piece, (float) median, (float) limit + Float.MIN_NORMAL);
    }
  }

  private static void discount(WeightedPixels pixels, float[] piece, float median, float limit) {
    float[] shares = pixels.needed;
    float[] targets = pixels.targets;
    for (int i = 0; i < piece.length; i++) {
      float excess = shares[i] * (targets[i] - piece[i] - median);
      if (excess > limit || excess < -limit) {
        pixels.weights[i] /= excess / limit * (excess / limit);
      }
    }
  }
}
