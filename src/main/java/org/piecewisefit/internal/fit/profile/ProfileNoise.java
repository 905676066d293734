package org.piecewisefit.internal.fit.profile;

import java.util.Arrays;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.apache.commons.math3.stat.descriptive.rank.Median;
import org.piecewisefit.internal.core.image.NoiseEstimates;
import org.piecewisefit.internal.core.image.Quantiles;

/**
 * Estimates the noise of each sample of a profile, from third divided differences.
 *
 * <p>Texture counts as correlated noise. It hardly shows between neighbours, so differences are
 * also taken further apart. Photon noise and texture both change with the level, so the noise is
 * estimated for low and for high values, and is interpolated if the two differ clearly.
 */
final class ProfileNoise {
  /** The least noise, as a share of the range. A few cubics follow a smooth function no closer. */
  private static final double MIN_NOISE = NoiseEstimates.FLOOR / 5;

  /**
   * The widest step of the differences: for even noise, and where uneven noise suggests texture. It
   * is also the greatest factor by which they may raise the noise that neighbours show.
   */
  private static final int EVEN_STEP = 2;

  private static final int TEXTURE_STEP = 4;

  /** The ratio from which the noise of low and high values is taken to differ. */
  private static final double UNEVEN = 2;

  /** The share of the range that divides low values from high ones. */
  private static final double MIDDLE = 0.35;

  /** The fewest samples from which the noise of one level is estimated, and those per step. */
  private static final int FEWEST = 12;

  private static final int SAMPLES_PER_STEP = 20;

  private ProfileNoise() {}

  /** The standard deviation of each value, for values from 0 to 1 at rising positions. */
  static double[] deviations(double[] x, double[] y) {
    double[] levels = new double[y.length];
    Arrays.setAll(
        levels, k -> new Median().evaluate(y, Math.max(0, Math.min(y.length - 5, k - 2)), 5));
    double[] deviations = new double[y.length];
    Arrays.fill(deviations, correlated(x, y, k -> true, EVEN_STEP));
    double[] lows = Arrays.stream(levels).filter(level -> level < MIDDLE).toArray();
    double[] highs = Arrays.stream(levels).filter(level -> level >= MIDDLE).toArray();
    if (Math.min(lows.length, highs.length) >= FEWEST) {
      double low = correlated(x, y, k -> levels[k] < MIDDLE, TEXTURE_STEP);
      double high = correlated(x, y, k -> levels[k] >= MIDDLE, TEXTURE_STEP);
      double from = Quantiles.of(lows, 0.5);
      double to = Quantiles.of(highs, 0.5);
      for (int k = 0; k < y.length && Math.max(low / high, high / low) > UNEVEN; k++) {
        double share = Math.max(0, Math.min(1, (levels[k] - from) / (to - from)));
        deviations[k] = Math.sqrt(low * low + share * (high * high - low * low));
      }
    }
    return deviations;
  }

  /** The deviation of uncorrelated noise in all values. */
  static double white(double[] x, double[] y) {
    return deviation(x, y, k -> true, 1);
  }

  private static double correlated(double[] x, double[] y, IntPredicate samples, int mostStep) {
    double near = deviation(x, y, samples, 1);
    double far =
        deviation(
            x, y, samples, Math.max(1, Math.min(mostStep, (y.length - 1) / SAMPLES_PER_STEP)));
    return Math.max(MIN_NOISE, Math.max(near, Math.min(mostStep * near, far)));
  }

  /** From the differences of values {@code step} apart whose middle is one of some samples. */
  private static double deviation(double[] x, double[] y, IntPredicate samples, int step) {
    double[] sizes =
        IntStream.range(0, y.length - 3 * step)
            .filter(first -> samples.test(first + 3 * step / 2))
            .mapToDouble(first -> difference(x, y, first, step))
            .toArray();
    return sizes.length == 0 ? 0 : NoiseEstimates.robustDeviation(sizes);
  }

  /** A third divided difference, scaled so that white noise keeps its deviation. */
  private static double difference(double[] x, double[] y, int first, int step) {
    double span = x[first + 3 * step] - x[first];
    double sum = 0;
    double squares = 0;
    for (int i = first; i <= first + 3 * step; i += step) {
      double weight = 1;
      for (int j = first; j <= first + 3 * step; j += step) {
        weight /= i == j ? 1 : (x[i] - x[j]) / span;
      }
      sum += weight * y[i];
      squares += weight * weight;
    }
    return sum / Math.sqrt(squares);
  }
}
