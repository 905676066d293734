package org.piecewisefit.internal.workflow.input;

import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import org.apache.commons.math3.stat.StatUtils;
import org.apache.commons.math3.stat.correlation.Covariance;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.ejml.dense.row.NormOps_DDRM;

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
    DMatrixRMaj scatter =
        CommonOps_DDRM.add(
            DARK_SHARE, covariance(darkest), 1 - DARK_SHARE, covariance(rest), (DMatrixRMaj) null);
    double ridge =
        RIDGE * CommonOps_DDRM.trace(scatter) + 1e-6 * CommonOps_DDRM.trace(covariance(colours));
    CommonOps_DDRM.addEquals(scatter, ridge, CommonOps_DDRM.identity(3));
    DMatrixRMaj weights = new DMatrixRMaj(3, 1);
    CommonOps_DDRM.solve(
        scatter, CommonOps_DDRM.subtract(mean(rest), mean(darkest), (DMatrixRMaj) null), weights);
    double sum = CommonOps_DDRM.elementSum(weights);
    return sum > LEAST_SUM * CommonOps_DDRM.elementSumAbs(weights)
        ? Optional.of(Arrays.stream(weights.data).map(weight -> weight / sum).toArray())
        : Optional.empty();
  }

  /** Whether colours, sorted by brightness, are bright on the whole and are not all of one hue. */
  private static boolean isStained(double[][] colours) {
    double white = StatUtils.sum(colours[colours.length - 1 - colours.length / 1000]);
    DMatrixRMaj covariance = covariance(colours);
    double main = NormOps_DDRM.inducedP2(covariance);
    return StatUtils.sum(colours[colours.length / 2]) > BRIGHT_FIELD * white
        && main < (1 - SECOND_COLOUR) * CommonOps_DDRM.trace(covariance);
  }

  private static DMatrixRMaj covariance(double[][] colours) {
    return new DMatrixRMaj(new Covariance(colours).getCovarianceMatrix().getData());
  }

  private static DMatrixRMaj mean(double[][] colours) {
    double[] mean = new double[3];
    Arrays.setAll(
        mean, c -> Arrays.stream(colours).mapToDouble(colour -> colour[c]).sum() / colours.length);
    return new DMatrixRMaj(mean);
  }
}
