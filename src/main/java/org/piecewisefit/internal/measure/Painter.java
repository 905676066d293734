package org.piecewisefit.internal.measure;

import java.util.ArrayList;
import java.util.List;
import org.piecewisefit.internal.grid.Box;
import org.piecewisefit.internal.grid.Raster;
import org.piecewisefit.internal.grid.Samples;
import org.piecewisefit.internal.model.Lighting;
import org.piecewisefit.internal.model.Lighting.Source;
import org.piecewisefit.internal.model.Optics;
import org.piecewisefit.internal.model.Outline;
import org.piecewisefit.internal.model.Part;
import org.piecewisefit.internal.model.Scene;
import org.piecewisefit.internal.spline.Field;

/** Draws a scene on its domain, block by block. */
final class Painter {
  /** About the side of a block, in the pixels of a picture. */
  private static final int BLOCK = 512;

  private final Tiling tiling;
  private final Field background;

  /** The scene as its optics show it. */
  private final Lighting seen;

  Painter(Scene scene, Tiling tiling) {
    this.tiling = tiling;
    background = scene.background;
    List<Source> sources = new ArrayList<>();
    for (Part part : scene.parts) {
      // Point samples see no blur: theirs is only a device of the fit.
      Optics optics = part.optics.area ? part.optics : Optics.POINTS;
      sources.add(new Source(0, part.outline, optics, part.piece, Box.PLANE));
    }
    seen = new Lighting(sources, 1);
  }

  /** The samples of a box, less what the optics show of the scene. */
  Raster residual(Samples samples, Box box) {
    Raster residual = samples.data.on(box);
    float[] expected = seen.picture(box, background).values;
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
    for (List<Tile> tiles : tiling.regions.values()) {
      for (Tile tile : tiles) {
        Outline outline = Polygons.outline(tile.polygon, factor);
        sources.add(new Source(0, outline, Optics.SHARP, tile.part.piece, Box.PLANE));
      }
    }
    return paint(new Lighting(sources, factor), factor);
  }

  /** In the image's unit, and NaN outside the domain. */
  private Raster paint(Lighting lighting, int factor) {
    Raster picture = new Raster(tiling.domain.box.enlarge(factor));
    int side = Math.max(1, BLOCK / factor);
    for (Box block : tiling.domain.box.blocks(side, side)) {
      Raster part = lighting.picture(block.enlarge(factor), background);
      tiling.domain.pixels.forEach(
          block,
          (y, from, to, label) -> {
            for (int row = y * factor; row < (y + 1) * factor; row++) {
              for (int x = from * factor; x < to * factor; x++) {
                double value = tiling.unscale(part.values[part.box.index(x, row)]);
                picture.values[picture.box.index(x, row)] = label == 0 ? (float) value : Float.NaN;
              }
            }
          });
    }
    return picture;
  }
}
