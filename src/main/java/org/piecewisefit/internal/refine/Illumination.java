package org.piecewisefit.internal.refine;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.piecewisefit.internal.grid.Box;
import org.piecewisefit.internal.grid.Raster;
import org.piecewisefit.internal.model.Lighting;
import org.piecewisefit.internal.model.Lighting.Light;
import org.piecewisefit.internal.model.Lighting.Source;
import org.piecewisefit.internal.piece.PieceFit;
import org.piecewisefit.internal.piece.Pixels;
import org.piecewisefit.internal.spline.Field;
import org.piecewisefit.internal.work.Workers;

/** The light of all clusters at one moment, through which they see each other. */
final class Illumination {
  /** The coverage by objects at which a pixel no longer speaks for the background. */
  private static final float SHADED = 0.03f;

  private final Raster data;

  /** Whether the pieces have been fitted yet. */
  private final boolean lit;

  private final Lighting lighting;

  Illumination(Raster data, List<SectionFit> fits, boolean lit) {
    this.data = data;
    this.lit = lit;
    List<Source> sources = new ArrayList<>();
    for (SectionFit fit : fits) {
      Sketch sketch = fit.sketch;
      Box own = sketch.labels.box.intersect(fit.section.core);
      int group = fit.section.cluster.number;
      sketch.outlines.forEach(
          (k, outline) ->
              sources.add(new Source(group, outline, sketch.optics, fit.shading.piece(k), own)));
    }
    lighting = new Lighting(sources, 1);
  }

  /** Fits the background to the pixels that objects leave free. */
  Field background(PieceFit fit, Workers workers) {
    Field background = fit.fit(data.box, this::free, workers);
    fit.rest();
    return background;
  }

  /** The pixels as they would be with no cluster but the section's own. */
  Backdrop backdrop(Section section, Field background) {
    Box window = section.labels.box;
    Light others = lighting.on(window, source -> lit && source.group != section.cluster.number);
    float[] level = background.render(window, 1);
    return new Backdrop(window, alone(section, others, level), background, level);
  }

  private float[] alone(Section section, Light others, float[] level) {
    Box window = section.labels.box;
    float[] alone = new float[level.length];
    Arrays.fill(alone, Float.NaN);
    Box seen = window.intersect(section.reach).intersect(data.box);
    for (int y = seen.y0; y < seen.y1(); y++) {
      for (int x = seen.x0; x < seen.x1(); x++) {
        int i = window.index(x, y);
        if (section.territory.get(i)) {
          float stray = others.light[i] - others.coverage[i] * level[i];
          alone[i] = data.values[data.box.index(x, y)] - stray;
        }
      }
    }
    return alone;
  }

  /** The model's values at the pixels of a box. */
  Raster model(Box box, Field background) {
    return lighting.picture(box, background);
  }

  private Pixels free(Box box) {
    Light all = lighting.on(box, source -> true);
    Pixels pixels = new Pixels(box, new float[box.size()]);
    Arrays.fill(pixels.needed, 1);
    float[] values = data.on(box).values;
    for (int i = 0; i < values.length; i++) {
      float share = all.coverage[i];
      // The trace of weight gives a background even where objects leave no pixel quite free.
      if (!Float.isNaN(values[i]) && share < 0.9) {
        pixels.weights[i] = Math.max(0, 1 - share / SHADED) + 1e-9f;
        pixels.targets[i] = lit ? (values[i] - all.light[i]) / (1 - share) : values[i];
      }
    }
    return pixels;
  }
}
