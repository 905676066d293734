package org.piecewisefit.internal.measure;

import java.util.ArrayList;
import java.util.List;
import org.piecewisefit.internal.geometry.Outline;
import org.piecewisefit.internal.grid.Box;
import org.piecewisefit.internal.grid.Raster;
import org.piecewisefit.internal.grid.Samples;
import org.piecewisefit.internal.optics.GaussianPsf;
import org.piecewisefit.internal.optics.Psf;
import org.piecewisefit.internal.scene.Scene;
import org.piecewisefit.internal.scene.SceneRegion;
import org.piecewisefit.internal.scene.SceneRenderer;
import org.piecewisefit.internal.scene.SceneRenderer.Source;
import org.piecewisefit.internal.spline.ScalarField;

/** Draws a scene on its domain, block by block. */
final class ImageRenderer {
  /** About the side of a block, in the pixels of a picture. */
  private static final int BLOCK = 512;

  private final ClippedScene clipped;
  private final ScalarField background;

  /** The scene as its optics show it. */
  private final SceneRenderer seen;

  ImageRenderer(Scene scene, ClippedScene clipped) {
    this.clipped = clipped;
    background = scene.background;
    List<Source> sources = new ArrayList<>();
    for (SceneRegion source : scene.regions) {
      // Point samples see no blur: theirs is only a device of the fit.
      Psf psf = source.psf.integratesArea() ? source.psf : GaussianPsf.POINTS;
      sources.add(new Source(0, source.outline, psf, source.piece, Box.PLANE));
    }
    seen = new SceneRenderer(sources, 1);
  }

  /** The samples of a box, less what the optics show of the scene. */
  Raster residual(Samples samples, Box box) {
    Raster residual = samples.data.on(box);
    float[] expected = seen.render(box, background).values;
    for (int i = 0; i < expected.length; i++) {
      residual.values[i] -= expected[i];
    }
    return residual;
  }

  /** The scene as its optics show it. */
  Raster expected() {
    return paint(seen, 1);
  }

  /** The regions' area means, enlarged. */
  Raster sharp(int factor) {
    List<Source> sources = new ArrayList<>();
    for (List<RegionPolygon> parts : clipped.regions.values()) {
      for (RegionPolygon part : parts) {
        Outline outline = Polygons.outline(part.polygon, factor);
        sources.add(new Source(0, outline, GaussianPsf.SHARP, part.source.piece, Box.PLANE));
      }
    }
    return paint(new SceneRenderer(sources, factor), factor);
  }

  /** In the image's unit, and NaN outside the domain. */
  private Raster paint(SceneRenderer regions, int factor) {
    Raster picture = new Raster(clipped.domain.box.enlarge(factor));
    int side = Math.max(1, BLOCK / factor);
    for (Box block : clipped.domain.box.blocks(side, side)) {
      Raster rendered = regions.render(block.enlarge(factor), background);
      clipped.domain.pixels.forEach(
          block,
          (y, from, to, label) -> {
            for (int row = y * factor; row < (y + 1) * factor; row++) {
              for (int x = from * factor; x < to * factor; x++) {
                double value = clipped.unscale(rendered.values[rendered.box.index(x, row)]);
                picture.values[picture.box.index(x, row)] = label == 0 ? (float) value : Float.NaN;
              }
            }
          });
    }
    return picture;
  }
}
