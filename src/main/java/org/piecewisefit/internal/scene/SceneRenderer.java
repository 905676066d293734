package org.piecewisefit.internal.scene;

import java.util.List;
import java.util.function.Predicate;
import org.locationtech.jts.geom.Envelope;
import org.locationtech.jts.index.strtree.STRtree;
import org.piecewisefit.internal.geometry.Outline;
import org.piecewisefit.internal.grid.Box;
import org.piecewisefit.internal.grid.Raster;
import org.piecewisefit.internal.optics.Psf;
import org.piecewisefit.internal.spline.ScalarField;

/**
 * Renders regions through their point spread functions, one box at a time, so that no array needs
 * the size of the image.
 */
public final class SceneRenderer {
  private final STRtree sources = new STRtree();
  private final int factor;

  /** Regions whose outlines are in pixels that are {@code 1 / factor} wide. */
  public SceneRenderer(List<Source> regions, int factor) {
    this.factor = factor;
    regions.forEach(source -> sources.insert(envelope(source.box), source));
    sources.build();
  }

  /** The light on a box of those regions that pass a test. */
  public Light on(Box box, Predicate<Source> counts) {
    Light sum = new Light(box);
    for (Object item : sources.query(envelope(box))) {
      if (counts.test((Source) item)) {
        sum.add((Source) item, factor);
      }
    }
    return sum;
  }

  /** The values of a box's pixels, with all regions on a background. */
  public Raster render(Box box, ScalarField background) {
    Light all = on(box, source -> true);
    float[] values = background.render(box, factor);
    for (int i = 0; i < values.length; i++) {
      values[i] = all.light[i] + (1 - all.coverage[i]) * values[i];
    }
    return new Raster(box, values);
  }

  private static Envelope envelope(Box box) {
    return new Envelope(box.x0, box.x1(), box.y0, box.y1());
  }

  /** One region. */
  public static final class Source {
    /** A number by which a caller can select sources. */
    public final int group;

    private final Outline outline;
    private final Psf psf;
    private final ScalarField piece;
    private final Box box;

    /** A region whose light counts only within a box. */
    public Source(int group, Outline outline, Psf psf, ScalarField piece, Box within) {
      this.group = group;
      this.outline = outline;
      this.psf = psf;
      this.piece = piece;
      box = psf.bounds(outline).intersect(within);
    }
  }

  /** On a box, the share of each pixel's light that comes from regions, and that light. */
  public static final class Light {
    public final float[] coverage;
    public final float[] light;
    private final Box box;

    private Light(Box box) {
      this.box = box;
      coverage = new float[box.size()];
      light = new float[box.size()];
    }

    private void add(Source source, int factor) {
      Box part = source.box.intersect(box);
      float[] shares = source.psf.coverage(source.outline, part);
      float[] values = source.piece.render(part, factor);
      for (int y = part.y0, own = 0; y < part.y1(); y++) {
        for (int i = box.index(part.x0, y), end = i + part.width; i < end; i++, own++) {
          coverage[i] += shares[own];
          light[i] += shares[own] * values[own];
        }
      }
    }
  }
}
