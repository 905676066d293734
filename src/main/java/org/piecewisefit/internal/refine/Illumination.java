package org.piecewisefit.internal.refine;

import java.util.List;
import org.locationtech.jts.geom.Envelope;
import org.locationtech.jts.index.strtree.STRtree;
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

  /** Whether the pieces have been fitted yet. */
  private final boolean lit;

  private final STRtree sources = new STRtree();

  Illumination(Raster data, List<ClusterFit> fits, boolean lit) {
    this.data = data;
    this.lit = lit;
    for (ClusterFit fit : fits) {
      fit.shape.layers.forEach(
          (label, layer) ->
              sources.insert(
                  envelope(layer.box), new Source(fit, layer, fit.shading.piece(label))));
    }
    sources.build();
  }

  /** Fits the background to the pixels that objects leave free. */
  Field background(PieceFit fit, Workers workers) {
    Field background = fit.fit(data.box, this::free, workers);
    fit.rest();
    return background;
  }

  /** The pixels as they would be with no cluster but the given one. */
  Backdrop backdrop(ClusterFit fit, Field background) {
    Box window = fit.cluster.labels.box;
    Light others = new Light(window, fit);
    float[] level = background.render(window, 1);
    float[] alone = new float[level.length];
    window.forEach(
        (x, y, i) -> {
          float stray = lit ? others.light[i] - others.coverage[i] * level[i] : 0;
          alone[i] = fit.cluster.territory.get(i) ? data.at(x, y) - stray : Float.NaN;
        });
    return new Backdrop(window, alone, background, level);
  }

  /** The model's values at the pixels. */
  Raster model(Field background) {
    Light all = new Light(data.box, null);
    float[] values = background.render(data.box, 1);
    for (int i = 0; i < values.length; i++) {
      values[i] = all.light[i] + (1 - all.coverage[i]) * values[i];
    }
    return new Raster(data.box, values);
  }

  private Pixels free(Box box) {
    Light all = new Light(box, null);
    Pixels pixels = new Pixels(box, new float[box.size()]);
    box.forEach(
        (x, y, i) -> {
          float share = all.coverage[i];
          float value = data.values[data.box.index(x, y)];
          pixels.needed[i] = 1;
          // The trace of weight gives a background even where objects leave no pixel quite free.
          if (!Float.isNaN(value) && share < 0.9) {
            pixels.weights[i] = Math.max(0, 1 - share / SHADED) + 1e-9f;
            pixels.targets[i] = lit ? (value - all.light[i]) / (1 - share) : value;
          }
        });
    return pixels;
  }

  private static Envelope envelope(Box box) {
    return new Envelope(box.x0, box.x1(), box.y0, box.y1());
  }

  /** One region as it was. */
  private static final class Source {
    final ClusterFit owner;
    final Layer layer;
    final Field piece;

    Source(ClusterFit owner, Layer layer, Field piece) {
      this.owner = owner;
      this.layer = layer;
      this.piece = piece;
    }
  }

  /** On a box, the share of each pixel's light that comes from objects, and that light. */
  private final class Light {
    final float[] coverage;
    final float[] light;

    /** From all clusters but one, which may be null. */
    Light(Box box, ClusterFit excepted) {
      coverage = new float[box.size()];
      light = new float[box.size()];
      for (Object item : sources.query(envelope(box))) {
        Source source = (Source) item;
        if (source.owner != excepted) {
          Box part = source.layer.box.intersect(box);
          float[] values = source.piece.render(part, 1);
          part.forEach(
              (x, y, i) -> {
                float share = source.layer.coverage[source.layer.box.index(x, y)];
                coverage[box.index(x, y)] += share;
                light[box.index(x, y)] += share * values[i];
              });
        }
      }
    }
  }
}
