package org.piecewisefit.internal.measure.plane;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Function;
import java.util.function.IntPredicate;
import org.piecewisefit.internal.core.image.Box;
import org.piecewisefit.internal.core.image.Raster;
import org.piecewisefit.internal.core.image.Samples;
import org.piecewisefit.internal.core.optics.GaussianPsf;
import org.piecewisefit.internal.core.optics.Psf;
import org.piecewisefit.internal.core.optics.Tails;
import org.piecewisefit.internal.core.scene.Scene;
import org.piecewisefit.internal.core.scene.SceneRegion;
import org.piecewisefit.internal.core.scene.SceneRenderer;
import org.piecewisefit.internal.core.scene.SceneRenderer.Source;
import org.piecewisefit.internal.core.spline.ScalarField;

/**
 * Renders a clipped scene block by block, either as the camera would record it or sharp and
 * enlarged.
 */
final class ImageRenderer {
  /** About the side of a block, in the pixels of a picture. */
  private static final int BLOCK = 512;

  /** The least blur, in the pixels of a picture, with which a line is drawn evenly. */
  private static final Psf THIN_LINE = new GaussianPsf(0.4, true);

  private final ClippedScene clipped;
  private final ScalarField background;
  private final List<SceneRegion> regions;

  /** The scene through its point spread functions. */
  private final SceneRenderer seen;

  private final Tails tails;

  ImageRenderer(Scene scene, Tails tails, ClippedScene clipped) {
    this.tails = tails;
    this.clipped = clipped;
    background = scene.background;
    regions = scene.regions;
    List<Source> sources = new ArrayList<>();
    for (SceneRegion source : scene.regions) {
      // The blur of point samples is artificial, and is used only during the fit.
      Psf psf = source.psf.integratesArea() ? source.psf : GaussianPsf.POINTS;
      sources.addAll(Source.of(0, source, psf, Box.PLANE));
    }
    seen = new SceneRenderer(sources, 1);
  }

  /** The samples of a box less the blurred scene. */
  Raster residual(Samples samples, Box box) {
    Raster residual = samples.data.on(box);
    float[] expected = expected(box).values;
    for (int i = 0; i < expected.length; i++) {
      residual.values[i] -= expected[i];
    }
    return residual;
  }

  /** The blurred scene. */
  Raster expected() {
    return paint(this::expected, 1);
  }

  private Raster expected(Box box) {
    if (tails.share() == 0) {
      return seen.render(box, background);
    }
    Raster core = seen.render(box.grow(tails.reach()).intersect(clipped.domain.box), background);
    int[] domain = clipped.domain.pixels.on(core.box).values;
    for (int i = 0; i < domain.length; i++) {
      core.values[i] = domain[i] == 0 ? core.values[i] : Float.NaN;
    }
    return tails.spread(core).on(box);
  }

  /** The scene without blur, as means over pixels that are {@code factor} times smaller. */
  Raster sharp(int factor, IntPredicate drawn) {
    Set<Integer> lined = new HashSet<>();
    List<Source> sources = new ArrayList<>();
    for (List<RegionPolygon> parts : clipped.regions.values()) {
      for (RegionPolygon part : parts) {
        if (drawn.test(clipped.side(part).number)) {
          sources.add(
              Source.piece(
                  0,
                  Polygons.outline(part.polygon, factor),
                  GaussianPsf.SHARP,
                  part.surface,
                  Box.PLANE));
          if (lined.add(part.source.label)) {
            addLines(part.source, factor, sources);
          }
        }
      }
    }
    return paint(sources, factor);
  }

  /**
   * The same, with all that {@link #expected} has: also the parts and holes that were too small to
   * report.
   */
  Raster whole(int factor) {
    List<Source> sources = new ArrayList<>();
    for (SceneRegion region : regions) {
      sources.add(
          Source.piece(
              0,
              region.outline.enlarged(factor),
              GaussianPsf.SHARP,
              region.surface(background),
              Box.PLANE));
      addLines(region, factor, sources);
    }
    return paint(sources, factor);
  }

  private static void addLines(SceneRegion region, int factor, List<Source> sources) {
    if (!region.lines.isEmpty()) {
      sources.add(
          Source.lines(
              0,
              region.outline.enlarged(factor),
              THIN_LINE,
              region.lines.headMap(region.label),
              Box.PLANE));
    }
  }

  private Raster paint(List<Source> sources, int factor) {
    SceneRenderer renderer = new SceneRenderer(sources, factor);
    return paint(box -> renderer.render(box, background), factor);
  }

  /** Renders in the image's unit, with NaN outside the domain. */
  private Raster paint(Function<Box, Raster> values, int factor) {
    Raster picture = new Raster(clipped.domain.box.enlarge(factor));
    int side = Math.max(1, BLOCK / factor);
    for (Box block : clipped.domain.box.blocks(side, side)) {
      Raster rendered = values.apply(block.enlarge(factor));
      clipped.domain.pixels.forEach(
          block,
          (y, from, to, label) -> {
            for (int row = y * factor; row < (y + 1) * factor; row++) {
              int own = rendered.box.index(0, row);
              int at = picture.box.index(0, row);
              for (int x = from * factor; x < to * factor; x++) {
                picture.values[at + x] =
                    label == 0 ? (float) clipped.unscale(rendered.values[own + x]) : Float.NaN;
              }
            }
          });
    }
    return picture;
  }
}
