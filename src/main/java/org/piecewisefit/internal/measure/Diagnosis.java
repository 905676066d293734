package org.piecewisefit.internal.measure;

import java.util.List;
import java.util.Locale;
import org.piecewisefit.internal.grid.Raster;
import org.piecewisefit.internal.grid.Samples;
import org.piecewisefit.internal.model.Findings;
import org.piecewisefit.internal.model.Residuals;
import org.piecewisefit.result.Flag;
import org.piecewisefit.result.Region;

/** Reports how well a fit suits its image. */
final class Diagnosis {
  /** The most of the image's structure that a model which suits it leaves unexplained. */
  private static final double UNEXPLAINED = 0.15;

  /** Structure below this share of the noise's variance is chance. */
  private static final double CHANCE = 0.5;

  private Diagnosis() {}

  static void report(Samples samples, Raster residual, List<Region> regions, Findings findings) {
    double spread = Residuals.rootMeanSquare(residual.values);
    findings.residual = samples.scale * spread;
    findings.noise = samples.scale * Residuals.robustDeviation(residual.values);
    double left = covariance(residual);
    double share = left / covariance(samples.data);
    if (share > UNEXPLAINED && left > CHANCE * spread * spread) {
      findings.warnings.add(
          String.format(
              Locale.ROOT,
              "The model does not suit this image: %.0f%% of its structure is left unexplained."
                  + " The residual shows what: thin lines, textures, or objects with no outline.",
              100 * Math.min(1, share)));
    }
    long edgeless = regions.stream().filter(region -> region.flag() == Flag.NO_EDGE).count();
    if (edgeless > 0) {
      findings.warnings.add(
          edgeless + " of the outlines had no edge to move to, and stayed where they were.");
    }
  }

  /** Between neighbouring pixels: the variance of all but white noise. */
  private static double covariance(Raster raster) {
    Mean mean = new Mean();
    Mean products = new Mean();
    float[] values = raster.values;
    for (float value : values) {
      mean.add(value, 1);
    }
    double middle = mean.value();
    for (int i = 1; i < values.length; i++) {
      products.add((values[i - 1] - middle) * (values[i] - middle), 1);
    }
    return products.value();
  }
}
