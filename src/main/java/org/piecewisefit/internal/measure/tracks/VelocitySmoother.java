package org.piecewisefit.internal.measure.tracks;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.apache.commons.math3.util.MathArrays;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;

/**
 * Estimates velocities from the differences of noisy positions, by Gaussian process regression. The
 * velocity has a squared exponential covariance in time, and each position has white noise. The
 * time scale and the ratio of signal to noise are not chosen but averaged over, each pair weighted
 * by its marginal likelihood; so the variance includes the doubt about them. Immutable.
 */
final class VelocitySmoother {
  /**
   * The time scales in frames, from a velocity that is new in each frame to a steady one. Each is
   * as likely beforehand as it is long.
   */
  private static final double[] TIME_SCALES = {0.1, 1, 2, 4, 8, 16, 64};

  /**
   * The ratios of signal to noise run from ten to the minus this to ten to the this, in some steps
   * for each factor of ten.
   */
  private static final int DECADES = 2;

  private static final int STEPS = 4;

  private final int length;
  private final List<Hypothesis> hypotheses = new ArrayList<>();

  /** Prepares for series of some number of differences. */
  VelocitySmoother(int length) {
    this.length = length;
    // Most harmonics of an outline stand still, so that is as likely as all motions together.
    hypotheses.add(
        new Hypothesis(length, 1, 0, (2 * DECADES * STEPS + 1) * Arrays.stream(TIME_SCALES).sum()));
    for (double scale : TIME_SCALES) {
      for (int step = -DECADES * STEPS; step <= DECADES * STEPS; step++) {
        hypotheses.add(new Hypothesis(length, scale, Math.pow(10, (double) step / STEPS), scale));
      }
    }
  }

  /**
   * The estimator for series that share their statistics.
   *
   * @param independent how many independent series they amount to
   */
  Estimator fit(List<double[]> series, double independent) {
    DMatrixRMaj scatter = new DMatrixRMaj(length, length);
    for (double[] one : series) {
      DMatrixRMaj column = DMatrixRMaj.wrap(length, 1, one);
      CommonOps_DDRM.multAddTransB(1.0 / series.size(), column, column, scatter);
    }
    double[] noises =
        hypotheses.stream()
            .mapToDouble(
                own ->
                    Math.max(
                        Float.MIN_NORMAL,
                        MathArrays.linearCombination(own.inverse.data, scatter.data) / length))
            .toArray();
    double[] logs =
        IntStream.range(0, noises.length)
            .mapToDouble(
                k ->
                    -independent
                            / 2
                            * (length * Math.log(noises[k]) + hypotheses.get(k).logDeterminant)
                        + Math.log(hypotheses.get(k).prior))
            .toArray();

    double best = Arrays.stream(logs).max().getAsDouble();
    double[] weights =
        MathArrays.normalizeArray(
            Arrays.stream(logs).map(log -> Math.exp(log - best)).toArray(), 1);
    Estimator mean = new Estimator(length);
    IntStream.range(0, weights.length)
        .forEach(k -> CommonOps_DDRM.addEquals(mean.gains, weights[k], hypotheses.get(k).gains));
    for (int k = 0; k < weights.length; k++) {
      if (weights[k] > 1e-4) {
        DMatrixRMaj apart = CommonOps_DDRM.subtract(hypotheses.get(k).gains, mean.gains, null);
        DMatrixRMaj between =
            CommonOps_DDRM.multTransB(CommonOps_DDRM.mult(apart, scatter, null), apart, null);
        for (int t = 0; t < length; t++) {
          mean.variances[t] +=
              weights[k] * (noises[k] * hypotheses.get(k).posterior.get(t, t) + between.get(t, t));
        }
      }
    }
    return mean;
  }

  /** A linear estimate of the velocity at each step of a series, with its variance. */
  static final class Estimator {
    final double[] variances;
    private final DMatrixRMaj gains;

    private Estimator(int length) {
      gains = new DMatrixRMaj(length, length);
      variances = new double[length];
    }

    double velocity(double[] series, int step) {
      return IntStream.range(0, series.length)
          .mapToDouble(k -> gains.get(step, k) * series[k])
          .sum();
    }
  }

  /** One time scale and one ratio of signal to noise, for noise of one. */
  private static final class Hypothesis {
    final DMatrixRMaj inverse;
    final DMatrixRMaj gains;
    final DMatrixRMaj posterior;
    final double logDeterminant;

    /** Its weight before the data are seen. */
    final double prior;

    Hypothesis(int length, double scale, double ratio, double prior) {
      this.prior = prior;
      DMatrixRMaj signal = new DMatrixRMaj(length, length);
      inverse = new DMatrixRMaj(length, length);
      for (int k = 0; k < length * length; k++) {
        int lag = Math.abs(k / length - k % length);
        signal.data[k] = ratio * ratio * Math.exp(-lag * lag / (2 * scale * scale));
        inverse.data[k] = signal.data[k] + (lag == 0 ? 2 : lag == 1 ? -1 : 0);
      }
      logDeterminant = Math.log(CommonOps_DDRM.det(inverse));
      CommonOps_DDRM.invert(inverse);
      gains = CommonOps_DDRM.mult(signal, inverse, null);
      posterior = CommonOps_DDRM.subtract(signal, CommonOps_DDRM.mult(gains, signal, null), null);
    }
  }
}
