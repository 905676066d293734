package org.piecewisefit.internal.start;

import java.util.OptionalDouble;
import org.piecewisefit.internal.grid.Quantiles;
import org.piecewisefit.internal.grid.Raster;
import org.piecewisefit.internal.grid.Samples;
import org.piecewisefit.internal.model.Findings;
import org.piecewisefit.internal.model.Start;
import org.piecewisefit.internal.work.Workers;
import org.piecewisefit.settings.Settings;

/** Finds the regions with no help, at the binning that shows most of their outlines clearly. */
public final class Starter {
  /** No image is binned to fewer pixels a side than this, where shading would pass for edges. */
  private static final int SMALLEST = 20;

  private static final int COARSEST = 8;

  /** The least noise, in grey levels, at which the steps of a rounded ramp are no edges. */
  private static final double ROUNDING = 0.6;

  /** The least noise, as a share of the range of the values, for images that have none. */
  private static final double NOISELESS = 1e-4;

  private Starter() {}

  public static Start find(Samples samples, Settings settings, Workers workers, Findings findings) {
    OptionalDouble minJump = samples.scaled(settings.minJump());
    OptionalDouble noise = samples.scaled(settings.noise());
    Raster image = samples.bridged;
    Level best = null;
    double floor = 0;
    for (int binning = 1; binning <= COARSEST; binning *= 2) {
      workers.checkCancelled();
      EdgeMap edges = new EdgeMap(image);
      if (binning == 1) {
        double rounding = EdgeMap.NOISE_GAIN * ROUNDING * greyLevel(samples.data);
        floor = Math.max(EdgeMap.NOISE_GAIN * NOISELESS, edges.noise < rounding ? rounding : 0);
      }
      double deviation =
          noise.isPresent() ? EdgeMap.NOISE_GAIN * noise.getAsDouble() / binning : edges.noise;
      Level level = new Level(edges, binning, Math.max(floor, deviation), settings, minJump);
      best = best == null || best.yieldsTo(level) ? level : best;
      image = image.halve();
      if (Math.min(image.box.width, image.box.height) < SMALLEST) {
        break;
      }
    }
    return best.start(samples, findings);
  }

  /** The least step between two values; in a mask or a drawing, a small part of the range. */
  private static double greyLevel(Raster data) {
    double[] sorted = Quantiles.sortedSample(data.values);
    double step = 1.0 / 16;
    for (int i = 1; i < sorted.length; i++) {
      if (sorted[i] > sorted[i - 1]) {
        step = Math.min(step, sorted[i] - sorted[i - 1]);
      }
    }
    return step;
  }
}
