package org.piecewisefit.internal.measure;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import org.locationtech.jts.geom.Envelope;
import org.locationtech.jts.geom.Polygon;
import org.locationtech.jts.index.strtree.STRtree;
import org.piecewisefit.internal.grid.Box;
import org.piecewisefit.internal.grid.Labels;
import org.piecewisefit.internal.grid.Raster;
import org.piecewisefit.internal.grid.Samples;
import org.piecewisefit.internal.model.Optics;
import org.piecewisefit.internal.model.Outline.Segment;
import org.piecewisefit.internal.model.Part;
import org.piecewisefit.internal.model.Scene;
import org.piecewisefit.internal.spline.Spline;

/** A scene cut to its domain, with its regions numbered and its values in the image's unit. */
final class Tiling {
  final Domain domain;

  /** Region k is tile k - 1. They are in reading order of their tops. */
  final List<Tile> tiles = new ArrayList<>();

  private final List<Part> parts;
  private final Spline background;
  private final double offset;
  private final double scale;
  private final STRtree index = new STRtree();

  /** Leaves out the regions and the holes whose area is below {@code minSize}. */
  Tiling(Scene scene, Samples samples, double minSize) {
    domain = new Domain(samples.bridged);
    parts = scene.parts;
    background = scene.background;
    offset = samples.offset;
    scale = samples.scale;
    for (Part part : scene.parts) {
      for (Polygon whole : Polygons.of(part.outline, minSize)) {
        domain.clip(whole).stream()
            .filter(polygon -> polygon.getArea() >= minSize)
            .forEach(polygon -> tiles.add(new Tile(part, polygon)));
      }
    }
    tiles.sort(Comparator.comparingInt((Tile t) -> t.box.y0).thenComparingInt(t -> t.box.x0));
    for (int k = 0; k < tiles.size(); k++) {
      index.insert(tiles.get(k).polygon.getEnvelopeInternal(), k + 1);
    }
    index.build();
  }

  /** The region at a point: 0 for the background, and {@link Labels#NONE} outside the domain. */
  int regionAt(double x, double y) {
    if (!domain.contains(x, y)) {
      return Labels.NONE;
    }
    for (Object item : index.query(new Envelope(x, x, y, y))) {
      if (tiles.get((Integer) item - 1).contains(x, y)) {
        return (Integer) item;
      }
    }
    return 0;
  }

  /** A region's surface at a point in or near the region. */
  double value(int region, double x, double y) {
    if (region == Labels.NONE) {
      return Double.NaN;
    }
    return unscale((region == 0 ? background : tiles.get(region - 1).part.piece).value(x, y));
  }

  double unscale(double value) {
    return offset + scale * value;
  }

  int[] labels() {
    int[] labels = new int[domain.box.size()];
    for (int k = 0; k < tiles.size(); k++) {
      int number = k + 1;
      tiles.get(k).forEachCentre((x, y, i) -> labels[domain.box.index(x, y)] = number);
    }
    return labels;
  }

  /** The scene's area means on the domain's box, enlarged. */
  float[] render(int factor) {
    Raster picture = backdrop(factor);
    for (Tile tile : tiles) {
      paint(
          picture, tile.part, new Raster(tile.box.enlarge(factor), tile.coverage(factor)), factor);
    }
    return finish(picture, factor);
  }

  /** The scene as its optics show it, on the domain's box. */
  float[] expected() {
    Raster picture = backdrop(1);
    for (Part part : parts) {
      // Point samples see no blur: theirs is only a device of the fit.
      Optics optics = part.optics.area ? part.optics : new Optics(part.optics.blur / 2, false);
      List<Segment> segments = optics.segments(part.outline);
      Box box = Box.around(segments, s -> s.x, s -> s.y).grow(optics.reach());
      paint(picture, part, new Raster(box, optics.coverage(segments, box)), 1);
    }
    return finish(picture, 1);
  }

  private Raster backdrop(int factor) {
    Box box = domain.box.enlarge(factor);
    return new Raster(box, background.render(box, factor));
  }

  private void paint(Raster picture, Part part, Raster coverage, int factor) {
    Box box = coverage.box.intersect(picture.box);
    float[] piece = part.piece.render(box, factor);
    float[] behind = background.render(box, factor);
    box.forEach(
        (x, y, i) ->
            picture.values[picture.box.index(x, y)] += coverage.at(x, y) * (piece[i] - behind[i]));
  }

  private float[] finish(Raster picture, int factor) {
    float[] values = picture.values;
    picture.box.forEach(
        (x, y, i) -> {
          boolean fitted = domain.contains((x + 0.5) / factor, (y + 0.5) / factor);
          values[i] = fitted ? (float) unscale(values[i]) : Float.NaN;
        });
    return values;
  }
}
