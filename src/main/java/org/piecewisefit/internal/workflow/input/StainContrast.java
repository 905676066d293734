package org.piecewisefit.internal.workflow.input;

import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import org.apache.commons.math3.linear.ArrayRealVector;
import org.apache.commons.math3.linear.LUDecomposition;
import org.apache.commons.math3.linear.MatrixUtils;
import org.apache.commons.math3.linear.RealMatrix;
import org.apache.commons.math3.linear.RealVector;
import org.apache.commons.math3.linear.SingularValueDecomposition;
import org.apache.commons.math3.stat.StatUtils;
import org.apache.commons.math3.stat.correlation.Covariance;

/**
 * Finds the weights of red, green and blue that best separate the darkest structures of a stained
 * bright-field image, such as nuclei, from all else. They are Fisher's linear discriminant between
 * the darkest pixels and the rest, so a counterstain gets almost no weight.
 */
final class StainContrast {
  /** The share of the pixels that is taken as the dark class. */
  private static final double DARK_SHARE = 0.15;

  /**
   * The ridge, as a share of the total variance. It keeps the noise of the colours from growing.
   */
  private static final double RIDGE = 0.01;

  /** In bright field the median is at least this share of white. Fluorescence is darker. */
  private static final double BRIGHT_FIELD = 0.25;

  /** The least share of the variance that lies off the main colour direction, with two stains. */
  private static final double SECOND_COLOUR = 0.003;

  /** The least sum of the weights, as a share of their sizes. Darker must still mean lower. */
  private static final double LEAST_SUM = 0.1;

  private StainContrast() {}

  /**
   * Weights that sum to one, so that grey keeps its value; none unless the image is stained.
   *
   * @param sample the red, green and blue of some pixels
   */
  static Optional<double[]> weights(List<double[]> sample) {
    double[][] colours =
        sample.stream()
            .filter(colour -> Double.isFinite(StatUtils.sum(colour)))
            .sorted(Comparator.comparingDouble(StatUtils::sum))
            .toArray(double[][]::new);
    int dark = (int) (DARK_SHARE * colours.length);
    if (dark < 10 || !isStained(colours)) {
      return Optional.empty();
    }
    double[][] darkest = Arrays.copyOfRange(colours, 0, dark);
    double[][] rest = Arrays.copyOfRange(colours, dark, colours.length);
    RealMatrix scatter =
        covariance(darkest)
            .scalarMultiply(DARK_SHARE)
            .add(covariance(rest).scalarMultiply(1 - DARK_SHARE));
    double ridge = RIDGE * scatter.getTrace() + 1e-6 * covariance(colours).getTrace();
    RealVector weights =
        new LUDecomposition(
                scatter.add(MatrixUtils.createRealIdentityMatrix(3).scalarMultiply(ridge)), 0)
            .getSolver()
            .solve(mean(rest).subtract(mean(darkest)));
    double sum = StatUtils.sum(weights.toArray());
    return sum > LEAST_SUM * weights.getL1Norm()
        ? Optional.of(weights.mapDivide(sum).toArray())
        : Optional.empty();
  }

  /** Whether colours, sorted by brightness, are bright on the whole and are not all of one hue. */
  private static boolean isStained(double[][] colours) {
    double white = StatUtils.sum(colours[colours.length - 1 - colours.length / 1000]);
    RealMatrix covariance = covariance(colours);
    double main = new SingularValueDecomposition(covariance).getNorm();
    return StatUtils.sum(colours[colours.length / 2]) > BRIGHT_FIELD * white
        && main < (1 - SECOND_COLOUR) * covariance.getTrace();
  }

  private static RealMatrix covariance(double[][] colours) {
    return new Covariance(colours).getCovarianceMatrix();
  }

  private static RealVector mean(double[][] colours) {
    double[] mean = new double[3];
    Arrays.setAll(
        mean, c -> Arrays.stream(colours).mapToDouble(colour -> colour[c]).sum() / colours.length);
    return new ArrayRealVector(mean);
  }
}
