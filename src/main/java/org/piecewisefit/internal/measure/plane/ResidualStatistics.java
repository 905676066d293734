package org.piecewisefit.internal.measure.plane;

import java.util.Arrays;
import java.util.OptionalDouble;
import java.util.stream.DoubleStream;
import org.piecewisefit.internal.core.image.NoiseEstimates;
import org.piecewisefit.internal.core.image.Quantiles;
import org.piecewisefit.internal.core.image.Raster;
import org.piecewisefit.internal.core.image.WeightedMean;
import org.piecewisefit.internal.core.scene.FitReport;

/**
 * Measures the residual of a whole image, block by block, and tells whether the model leaves
 * structure in it. Structure is measured as the covariance of neighbouring pixels, to which white
 * noise adds nothing.
 */
final class ResidualStatistics {
  /** The greatest share of the image's structure that a suitable model leaves in the residual. */
  private static final double UNEXPLAINED = 0.15;

  /** Structure below this share of the residual's variance is ignored. */
  private static final double CHANCE = 0.5;

  private final Moments ofData = new Moments();
  private final Moments ofResidual = new Moments();
  private final DoubleStream.Builder sample = DoubleStream.builder();

  /** Adds one block of an image that has {@code count} values in all. */
  void add(Raster data, Raster residual, int count) {
    ofData.add(data.values);
    ofResidual.add(residual.values);
    Arrays.stream(Quantiles.sample(residual.values, Quantiles.count(residual.values), count))
        .forEach(sample);
  }

  void add(ResidualStatistics other) {
    ofData.add(other.ofData);
    ofResidual.add(other.ofResidual);
    other.sample.build().forEach(sample);
  }

  /** A report with the noise and the residual added, for samples with the given scale. */
  FitReport addTo(FitReport report, double scale, OptionalDouble givenNoise) {
    double noise = scale * NoiseEstimates.robustDeviation(sample.build().toArray());
    return report.with(
        values -> {
          values.noise = givenNoise.orElse(noise);
          values.residual = scale * Math.sqrt(ofResidual.squares.value());
        });
  }

  /** Whether the model leaves much of the image's structure in the residual. */
  boolean hasStructure() {
    double left = ofResidual.covariance();
    return left / ofData.covariance() > UNEXPLAINED && left > CHANCE * ofResidual.squares.value();
  }

  /** The moments of values, and of pairs of neighbours along the rows. */
  private static final class Moments {
    final WeightedMean squares = new WeightedMean();
    private final WeightedMean middles = new WeightedMean();
    private final WeightedMean products = new WeightedMean();

    void add(float[] values) {
      double sum = 0;
      double sumOfSquares = 0;
      double sumOfProducts = 0;
      int count = 0;
      int pairs = 0;
      double before = Double.NaN;
      for (double value : values) {
        if (!Double.isNaN(value)) {
          sumOfSquares += value * value;
          count++;
          if (!Double.isNaN(before)) {
            sum += before + value;
            sumOfProducts += before * value;
            pairs++;
          }
        }
        before = value;
      }
      squares.add(sumOfSquares / count, count);
      middles.add(sum / 2 / pairs, pairs);
      products.add(sumOfProducts / pairs, pairs);
    }

    void add(Moments other) {
      squares.add(other.squares);
      middles.add(other.middles);
      products.add(other.products);
    }

    /** The covariance of neighbouring pixels. */
    double covariance() {
      return products.value() - middles.value() * middles.value();
    }
  }
}
