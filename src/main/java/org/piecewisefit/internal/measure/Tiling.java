package org.piecewisefit.internal.measure;

import java.util.ArrayList;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.SortedMap;
import java.util.stream.Collectors;
import org.locationtech.jts.geom.Envelope;
import org.locationtech.jts.geom.Polygon;
import org.locationtech.jts.index.strtree.STRtree;
import org.piecewisefit.internal.grid.Box;
import org.piecewisefit.internal.grid.Labels;
import org.piecewisefit.internal.grid.Samples;
import org.piecewisefit.internal.model.Part;
import org.piecewisefit.internal.model.Scene;
import org.piecewisefit.internal.spline.Field;
import org.piecewisefit.internal.work.Workers;

/** A scene cut to its domain, with its regions numbered and its values in the image's unit. */
final class Tiling {
  final Domain domain;

  /** By number, each region's tiles. */
  final SortedMap<Integer, List<Tile>> regions;

  private final IdentityHashMap<Tile, Integer> numbers = new IdentityHashMap<>();
  private final Field background;
  private final double offset;
  private final double scale;
  private final STRtree index = new STRtree();

  Tiling(Scene scene, Samples samples, Numbering numbering, Workers workers) {
    domain = new Domain(samples.bridged, workers);
    background = scene.background;
    offset = samples.offset;
    scale = samples.scale;
    List<Tile> tiles = new ArrayList<>();
    workers.map(scene.parts, part -> tiles(part, numbering.minSize)).forEach(tiles::addAll);
    regions = numbering.regions(tiles);
    regions.forEach((number, own) -> own.forEach(tile -> numbers.put(tile, number)));
    regions
        .values()
        .forEach(own -> own.forEach(t -> index.insert(t.polygon.getEnvelopeInternal(), t)));
    index.build();
  }

  /** The regions' tiles whose bounds meet a box. */
  List<Tile> near(Box box) {
    List<Tile> tiles = new ArrayList<>();
    index.query(new Envelope(box.x0, box.x1(), box.y0, box.y1()), item -> tiles.add((Tile) item));
    return tiles;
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

  private List<Tile> tiles(Part part, double leastHole) {
    List<Polygon> polygons = new ArrayList<>();
    Polygons.of(part.outline, leastHole).forEach(whole -> polygons.addAll(domain.clip(whole)));
    double length = polygons.stream().mapToDouble(Polygon::getLength).sum();
    return polygons.stream()
        .map(polygon -> new Tile(part, polygon, polygon.getLength() / length))
        .collect(Collectors.toList());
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
