package org.piecewisefit.internal.fit.objective;

import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.stream.DoubleStream;
import org.piecewisefit.internal.core.image.NoiseEstimates;
import org.piecewisefit.internal.core.threads.Workers;

/**
 * Finds the inclusions of objects, such as foci and nucleoli, as outliers of the residual. They
 * would otherwise shift the piece at the rim, and pass for texture that hides the edge.
 */
final class Inclusions {
  /** An outlier lies this many robust standard deviations off the mode of the residuals. */
  private static final double DEVIATIONS = 3;

  /** It must also be off by this share of the object's jump. */
  private static final double SHARE_OF_JUMP = 0.25;

  /**
   * The coverage from which a pixel is inside the object. Further out, a misplaced border gives
   * outliers too.
   */
  private static final float INSIDE = 0.9f;

  /** About the most pixels of an object from which the limit is estimated. */
  private static final int SAMPLE = 200;

  /** The width of the middle third of a standard normal distribution. */
  private static final double MIDDLE_THIRD = 0.86;

  private Inclusions() {}

  /**
   * For each pixel of the window, the factor on its weight: one, or the limit over its residual to
   * the fourth power.
   */
  static float[] weights(ForwardModel model) {
    float[] weights = PixelWeights.even(model.observation);
    model.regions().masks.forEach((label, mask) -> discount(model, label, mask, weights));
    return weights;
  }

  private static void discount(ForwardModel model, int label, CoverageMask mask, float[] weights) {
    int stride = mask.coverage.length / SAMPLE | 1;
    DoubleStream.Builder sample = DoubleStream.builder();
    mask.forEachSpan(
        (from, to, offset) -> {
          for (int i = from + Math.floorMod(-from, stride); i < to; i += stride) {
            if (mask.coverage[i] > INSIDE && weights[i + offset] > 0) {
              sample.add(model.residual[i + offset]);
            }
          }
        });
    double[] sorted = sample.build().toArray();
    if (sorted.length < 12) {
      return;
    }
    Arrays.sort(sorted);
    // The densest third of the values is free of inclusions, even if those fill half of the object.
    int third = sorted.length / 3;
    int first =
        Collections.min(
            Workers.indices(sorted.length - third),
            Comparator.comparingDouble(k -> sorted[k + third] - sorted[k]));
    double mode = (sorted[first] + sorted[first + third]) / 2;
    double deviation = (sorted[first + third] - sorted[first]) / MIDDLE_THIRD;
    double x = mask.box.x0 + mask.box.width / 2.0;
    double y = mask.box.y0 + mask.box.height / 2.0;
    double jump = model.piece(label).value(x, y) + mode - model.piece(0).value(x, y);
    double limit =
        Math.max(DEVIATIONS * deviation, SHARE_OF_JUMP * Math.abs(jump)) + NoiseEstimates.FLOOR;
    mask.forEachSpan(
        (from, to, offset) -> {
          for (int i = from; i < to; i++) {
            double excess = Math.abs(model.residual[i + offset] - mode) / limit;
            if (excess > 1 && mask.coverage[i] > INSIDE) {
              weights[i + offset] /= (float) Math.pow(excess, 4);
            }
          }
        });
  }
}
