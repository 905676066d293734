package org.piecewisefit.internal.measure;

import java.util.Arrays;
import java.util.Locale;
import java.util.OptionalDouble;
import java.util.stream.DoubleStream;
import org.piecewisefit.internal.grid.NoiseEstimates;
import org.piecewisefit.internal.grid.Quantiles;
import org.piecewisefit.internal.grid.Raster;
import org.piecewisefit.internal.scene.FitReport;

/** Reports how well a fit suits its image. It adds up block by block. */
final class ResidualStatistics {
  /** The most of the image's structure that a model which suits it leaves unexplained. */
  private static final double UNEXPLAINED = 0.15;

  /** Structure below this share of the noise's variance is chance. */
  private static final double CHANCE = 0.5;

  private final Moments ofData = new Moments();
  private final Moments ofResidual = new Moments();
  private final DoubleStream.Builder sample = DoubleStream.builder();

  /** Adds a block of an image that has so many values in all. */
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

  /** Adds to the findings, for samples with the given scale. */
  FitReport addTo(FitReport report, double scale, OptionalDouble givenNoise) {
    double variance = ofResidual.squares.value();
    double noise = scale * NoiseEstimates.robustDeviation(sample.build().toArray());
    FitReport measured =
        report.withResiduals(givenNoise.orElse(noise), scale * Math.sqrt(variance));
    double left = ofResidual.covariance();
    double share = left / ofData.covariance();
    if (share > UNEXPLAINED && left > CHANCE * variance) {
      return measured.withWarning(
          String.format(
              Locale.ROOT,
              "The model does not suit this image: %.0f%% of its structure is left unexplained."
                  + " The residual shows what: thin lines, textures, or objects with no outline.",
              100 * Math.min(1, share)));
    }
    return measured;
  }

  /** Of values, and of pairs of neighbours along the rows. */
  private static final class Moments {
    final WeightedMean squares = new WeightedMean();
    private final WeightedMean middles = new WeightedMean();
    private final WeightedMean products = new WeightedMean();

    void add(float[] values) {
      double before = Double.NaN;
      for (double value : values) {
        squares.add(value * value, 1);
        middles.add((before + value) / 2, 1);
        products.add(before * value, 1);
        before = value;
      }
    }

    void add(Moments other) {
      squares.add(other.squares);
      middles.add(other.middles);
      products.add(other.products);
    }

    /** Between neighbouring pixels: the variance of all but white noise. */
    double covariance() {
      return products.value() - middles.value() * middles.value();
    }
  }
}
