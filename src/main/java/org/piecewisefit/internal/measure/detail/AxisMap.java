package org.piecewisefit.internal.measure.detail;

import java.util.function.DoubleUnaryOperator;
import org.piecewisefit.internal.core.image.Matrices;
import org.piecewisefit.internal.core.image.Vectors;
import org.piecewisefit.internal.core.optics.GaussianPsf;

/**
 * A linear map between pixels of two sizes along one axis, in which each result is a weighted sum
 * of a few neighbours. It acts on whole rows, so the JIT vectorises it. Immutable.
 */
final class AxisMap {
  /** By result, the first input that it reads, and the weights from there on. */
  private final int[] firsts;

  private final float[][] weights;
  private final int inputs;

  /**
   * A map whose weights add up to one for each result.
   *
   * @param kernel the weight at a distance, up to {@code reach}; both are in lengths of the axis's
   *     unit
   * @param length the length of the axis, of which each unit has {@code from} inputs and {@code to}
   *     results
   */
  private AxisMap(int length, int from, int to, double reach, DoubleUnaryOperator kernel) {
    inputs = length * from;
    firsts = new int[length * to];
    weights = new float[firsts.length][];
    for (int k = 0; k < firsts.length; k++) {
      double centre = (k + 0.5) / to;
      firsts[k] = Math.max(0, (int) Math.ceil((centre - reach) * from - 0.5));
      weights[k] = new float[Math.min(inputs, (int) ((centre + reach) * from + 0.5)) - firsts[k]];
      float sum = 0;
      for (int j = 0; j < weights[k].length; j++) {
        weights[k][j] =
            (float) kernel.applyAsDouble(Math.abs((firsts[k] + j + 0.5) / from - centre));
        sum += weights[k][j];
      }
      for (int j = 0; j < weights[k].length; j++) {
        weights[k][j] /= sum;
      }
    }
  }

  /**
   * What a camera does to pixels that are {@code factor} times smaller: a Gaussian blur, and
   * binning.
   */
  static AxisMap camera(int length, int factor, double blur) {
    // The small pixels are means over their area already.
    double sigma = Math.sqrt(Math.max(1e-4, blur * blur - 1.0 / (12 * factor * factor)));
    return new AxisMap(
        length,
        factor,
        1,
        0.5 + 2.7 * sigma,
        t -> GaussianPsf.cdf((0.5 - t) / sigma) - GaussianPsf.cdf((-0.5 - t) / sigma));
  }

  /** Cubic interpolation (Catmull-Rom) from one enlargement to another. */
  static AxisMap cubic(int length, int from, int to) {
    return new AxisMap(
        length,
        from,
        to,
        2.0 / from,
        distance -> {
          double t = distance * from;
          return t < 1 ? 1 + t * t * (1.5 * t - 2.5) : -0.5 * (t - 1) * (2 - t) * (2 - t);
        });
  }

  /** Maps the rows of an image with this, and its columns with another. */
  float[][] apply(float[][] image, AxisMap columns) {
    return Matrices.transpose(columns.apply(Matrices.transpose(apply(image))));
  }

  /** The adjoint of {@link #apply(float[][], AxisMap)}. */
  float[][] adjoint(float[][] image, AxisMap columns) {
    return adjoint(Matrices.transpose(columns.adjoint(Matrices.transpose(image))));
  }

  private float[][] apply(float[][] rows) {
    float[][] results = new float[firsts.length][rows[0].length];
    for (int k = 0; k < results.length; k++) {
      Vectors.addRows(results[k], rows, firsts[k], weights[k]);
    }
    return results;
  }

  private float[][] adjoint(float[][] rows) {
    float[][] results = new float[inputs][rows[0].length];
    for (int k = 0; k < rows.length; k++) {
      for (int j = 0; j < weights[k].length; j++) {
        Vectors.add(results[firsts[k] + j], weights[k][j], rows[k]);
      }
    }
    return results;
  }
}
