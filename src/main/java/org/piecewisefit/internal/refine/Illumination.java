package org.piecewisefit.internal.refine;

import java.util.List;
import org.piecewisefit.internal.grid.Box;
import org.piecewisefit.internal.grid.Raster;
import org.piecewisefit.internal.piece.PieceFit;
import org.piecewisefit.internal.piece.Pixels;
import org.piecewisefit.internal.spline.Field;
import org.piecewisefit.internal.work.Workers;

/** The light of all clusters at one moment, through which they see each other. */
final class Illumination {
  /** The coverage by objects at which a pixel no longer speaks for the background. */
  private static final float SHADED = 0.03f;

  private final Raster data;

  /** The share of each pixel's light that comes from objects, and that light. */
  private final Raster coverage;

  private final Raster light;

  Illumination(Raster data, List<ClusterFit> fits) {
    this.data = data;
    coverage = new Raster(data.box);
    light = new Raster(data.box);
    fits.forEach(fit -> add(fit, coverage, light));
  }

  /**
   * Fits the background to the pixels that objects leave free.
   *
   * @param lit whether the objects' pieces have been fitted yet
   */
  Field background(PieceFit fit, boolean lit, Workers workers) {
    Pixels pixels = new Pixels(data.box, new float[data.values.length]);
    boolean any = false;
    for (int i = 0; i < data.values.length; i++) {
      float share = coverage.values[i];
      pixels.needed[i] = 1;
      if (!Float.isNaN(data.values[i])) {
        // The last term gives a background even where objects leave no pixel free.
        boolean free = share < SHADED;
        pixels.weights[i] = (free ? 1 - share / SHADED : 0) + 1e-9f;
        pixels.targets[i] =
            free && lit ? (data.values[i] - light.values[i]) / (1 - share) : data.values[i];
        any |= share < 0.9;
      }
    }
    return any ? fit.fit(pixels, workers) : fit.piece();
  }

  /** The pixels as they would be with no cluster but the given one, which must not have changed. */
  Backdrop backdrop(ClusterFit fit, Field background, boolean lit) {
    Box window = fit.cluster.labels.box;
    Raster ownCoverage = new Raster(window);
    Raster ownLight = new Raster(window);
    add(fit, ownCoverage, ownLight);
    float[] level = background.render(window, 1);
    float[] alone = new float[level.length];
    window.forEach(
        (x, y, i) -> {
          float hidden = (coverage.at(x, y) - ownCoverage.values[i]) * level[i];
          float stray = lit ? light.at(x, y) - ownLight.values[i] - hidden : 0;
          alone[i] = fit.cluster.territory.get(i) ? data.at(x, y) - stray : Float.NaN;
        });
    return new Backdrop(window, alone, background, level);
  }

  /** The model's values at the pixels. */
  Raster model(Field background) {
    float[] values = background.render(data.box, 1);
    for (int i = 0; i < values.length; i++) {
      values[i] = light.values[i] + (1 - coverage.values[i]) * values[i];
    }
    return new Raster(data.box, values);
  }

  private static void add(ClusterFit fit, Raster coverage, Raster light) {
    fit.shape.layers.forEach(
        (label, layer) -> {
          Box box = layer.box.intersect(coverage.box);
          float[] values = fit.shading.piece(label).render(box, 1);
          box.forEach(
              (x, y, i) -> {
                float share = layer.coverage[layer.box.index(x, y)];
                coverage.values[coverage.box.index(x, y)] += share;
                light.values[coverage.box.index(x, y)] += share * values[i];
              });
        });
  }
}
