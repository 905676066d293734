package org.piecewisefit.internal.core.scene;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.Predicate;
import org.piecewisefit.internal.core.geometry.Outline;
import org.piecewisefit.internal.core.geometry.Outline.Segment;
import org.piecewisefit.internal.core.geometry.SpatialIndex;
import org.piecewisefit.internal.core.image.Box;
import org.piecewisefit.internal.core.image.Raster;
import org.piecewisefit.internal.core.optics.Psf;
import org.piecewisefit.internal.core.spline.ScalarField;

/**
 * Renders regions and lines through their point spread functions, one box at a time, so that no
 * array needs the size of the image.
 */
public final class SceneRenderer {
  private final SpatialIndex<Source> sources;
  private final int factor;

  /** Sources whose outlines are in pixels that are {@code 1 / factor} wide. */
  public SceneRenderer(List<Source> all, int factor) {
    this.factor = factor;
    sources = new SpatialIndex<>(all, source -> SpatialIndex.envelope(source.box));
  }

  /** The light on a box of those sources that pass a test. */
  public Light on(Box box, Predicate<Source> counts) {
    Light sum = new Light(box);
    for (Source source : sources.near(SpatialIndex.envelope(box))) {
      if (counts.test(source)) {
        source.addTo(sum, factor);
      }
    }
    return sum;
  }

  /** The values of a box's pixels, with all sources on a background. */
  public Raster render(Box box, ScalarField background) {
    Light all = on(box, source -> true);
    float[] values = background.render(box, factor);
    float[] light = all.light;
    float[] coverage = all.coverage;
    for (int i = 0; i < values.length; i++) {
      values[i] = light[i] + (1 - coverage[i]) * values[i];
    }
    return new Raster(box, values);
  }

  /** Something that gives light, which counts only within a box. */
  public abstract static class Source {
    /** A number by which a caller can select sources. */
    public final int group;

    final Box box;

    private Source(int group, Box box) {
      this.group = group;
      this.box = box;
    }

    /** A region's piece, and the lines on its borders with lower labels. */
    public static List<Source> of(int group, SceneRegion region, Psf psf, Box within) {
      List<Source> all = new ArrayList<>();
      all.add(piece(group, region.outline, psf, region.piece, within));
      if (!region.lines.isEmpty()) {
        all.add(lines(group, region.outline, psf, region.lines.headMap(region.label), within));
      }
      return all;
    }

    /** A piece within an outline. */
    public static Source piece(int group, Outline outline, Psf psf, ScalarField piece, Box within) {
      return new Source(group, psf.bounds(outline).intersect(within)) {
        @Override
        void addTo(Light sum, int factor) {
          Box part = box.intersect(sum.box);
          sum.addPiece(part, psf.coverage(outline, part), piece.render(part, factor));
        }
      };
    }

    /** Lines along an outline, by the neighbour's label. */
    public static Source lines(
        int group, Outline outline, Psf psf, Map<Integer, SceneLine> lines, Box within) {
      return new Source(group, psf.bounds(outline).intersect(within)) {
        @Override
        void addTo(Light sum, int factor) {
          Box part = box.intersect(sum.box);
          float[] values = new float[part.size()];
          for (Segment at : psf.segments(outline)) {
            SceneLine line = lines.get(at.neighbour);
            if (line != null) {
              psf.footprint(at, part)
                  .addTo(values, factor * line.strength.value(at.x / factor, at.y / factor));
            }
          }
          part.forEach((x, y, i) -> sum.light[sum.box.index(x, y)] += values[i]);
        }
      };
    }

    abstract void addTo(Light sum, int factor);
  }

  /** On a box, the share of each pixel's light that comes from regions, and the sources' light. */
  public static final class Light {
    public final float[] coverage;
    public final float[] light;
    private final Box box;

    private Light(Box box) {
      this.box = box;
      coverage = new float[box.size()];
      light = new float[box.size()];
    }

    private void addPiece(Box part, float[] shares, float[] values) {
      float[] covered = coverage;
      float[] sum = light;
      for (int y = part.y0, own = 0; y < part.y1(); y++) {
        for (int i = box.index(part.x0, y), end = i + part.width; i < end; i++, own++) {
          covered[i] += shares[own];
          sum[i] += shares[own] * values[own];
        }
      }
    }
  }
}
