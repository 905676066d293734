package org.piecewisefit.internal.measure;

import java.util.ArrayList;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.SortedMap;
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
import org.piecewisefit.internal.spline.Field;

/** A scene cut to its domain, with its regions numbered and its values in the image's unit. */
final class Tiling {
  final Domain domain;

  /** By number, each region's tiles. */
  final SortedMap<Integer, List<Tile>> regions;

  private final IdentityHashMap<Tile, Integer> numbers = new IdentityHashMap<>();
  private final List<Part> parts;
  private final Field background;
  private final double offset;
  private final double scale;
  private final STRtree index = new STRtree();

  Tiling(Scene scene, Samples samples, Numbering numbering) {
    domain = new Domain(samples.bridged);
    parts = scene.parts;
    background = scene.background;
    offset = samples.offset;
    scale = samples.scale;
    List<Tile> tiles = new ArrayList<>();
    for (Part part : scene.parts) {
      List<Polygon> polygons = new ArrayList<>();
      Polygons.of(part.outline, numbering.minSize).forEach(p -> polygons.addAll(domain.clip(p)));
      double length = polygons.stream().mapToDouble(Polygon::getLength).sum();
      polygons.forEach(polygon -> tiles.add(new Tile(part, polygon, polygon.getLength() / length)));
    }
    regions = numbering.regions(tiles);
    regions.forEach((number, own) -> own.forEach(tile -> numbers.put(tile, number)));
    regions
        .values()
        .forEach(own -> own.forEach(t -> index.insert(t.polygon.getEnvelopeInternal(), t)));
    index.build();
  }

  /** The side that a point is on. */
  Side sideAt(double x, double y) {
    if (!domain.contains(x, y)) {
      return new Side(Labels.NONE, (u, v) -> Double.NaN);
    }
    for (Object item : index.query(new Envelope(x, x, y, y))) {
      if (((Tile) item).contains(x, y)) {
        return side((Tile) item);
      }
    }
    return new Side(0, background);
  }

  Side side(Tile tile) {
    return new Side(numbers.get(tile), tile.part.piece);
  }

  double unscale(double value) {
    return offset + scale * value;
  }

  int[] labels() {
    int[] labels = new int[domain.box.size()];
    regions.forEach(
        (number, tiles) ->
            tiles.forEach(
                t -> t.forEachCentre((x, y, i) -> labels[domain.box.index(x, y)] = number)));
    return labels;
  }

  /** The scene's area means on the domain's box, enlarged, in the unit of the samples. */
  Raster render(int factor) {
    Raster picture = backdrop(factor);
    for (List<Tile> tiles : regions.values()) {
      for (Tile tile : tiles) {
        paint(
            picture,
            tile.part,
            new Raster(tile.box.enlarge(factor), tile.coverage(factor)),
            factor);
      }
    }
    return picture;
  }

  /** The scene as its optics show it, on the domain's box, in the unit of the samples. */
  Raster expected() {
    Raster picture = backdrop(1);
    for (Part part : parts) {
      // Point samples see no blur: theirs is only a device of the fit.
      Optics optics = part.optics.area ? part.optics : Optics.POINTS;
      List<Segment> segments = optics.segments(part.outline);
      Box box = Box.around(segments, s -> s.x, s -> s.y).grow(optics.reach());
      paint(picture, part, new Raster(box, optics.coverage(segments, box)), 1);
    }
    return picture;
  }

  /** Takes a picture to the image's unit, and to NaN outside the domain. */
  Raster finish(Raster picture, int factor) {
    float[] values = picture.values;
    picture.box.forEach(
        (x, y, i) -> {
          boolean fitted = domain.contains((x + 0.5) / factor, (y + 0.5) / factor);
          values[i] = fitted ? (float) unscale(values[i]) : Float.NaN;
        });
    return picture;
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

  /**
   * A region, the background (0) or what was not fitted ({@link Labels#NONE}), with its surface.
   */
  final class Side {
    final int number;
    private final Field piece;

    private Side(int number, Field piece) {
      this.number = number;
      this.piece = piece;
    }

    /** The surface at a point on or near this side, in the image's unit. */
    double value(double x, double y) {
      return unscale(piece.value(x, y));
    }
  }
}
