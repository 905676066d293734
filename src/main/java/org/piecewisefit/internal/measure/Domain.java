package org.piecewisefit.internal.measure;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import org.locationtech.jts.geom.Envelope;
import org.locationtech.jts.geom.Geometry;
import org.locationtech.jts.geom.Polygon;
import org.locationtech.jts.geom.util.PolygonExtracter;
import org.locationtech.jts.operation.overlayng.OverlayNG;
import org.locationtech.jts.operation.overlayng.OverlayNGRobust;
import org.locationtech.jts.simplify.DouglasPeuckerSimplifier;
import org.piecewisefit.internal.grid.Box;
import org.piecewisefit.internal.grid.Raster;

/** The pixels that were fitted. */
final class Domain {
  final Box box;
  private final BitSet pixels = new BitSet();

  /** The pixels that have a value. */
  Domain(Raster raster) {
    box = raster.box;
    box.forEach((x, y, i) -> pixels.set(i, !Float.isNaN(raster.values[i])));
  }

  boolean contains(double x, double y) {
    int column = (int) Math.floor(x);
    int row = (int) Math.floor(y);
    return box.contains(column, row) && pixels.get(box.index(column, row));
  }

  /** The connected parts of a polygon that lie in the domain. */
  List<Polygon> clip(Polygon polygon) {
    Box near = Polygons.bounds(polygon);
    Geometry within = polygon;
    List<Geometry> strips = strips(near.intersect(box));
    if (strips.stream().mapToDouble(Geometry::getArea).sum() < near.size()) {
      Geometry whole = Polygons.FACTORY.buildGeometry(strips).union();
      Geometry frame = DouglasPeuckerSimplifier.simplify(whole, 0);
      within = OverlayNGRobust.overlay(polygon, frame, OverlayNG.INTERSECTION);
    }
    List<Polygon> parts = new ArrayList<>();
    PolygonExtracter.getPolygons(within, parts);
    parts.removeIf(Polygon::isEmpty);
    return parts;
  }

  /** The domain within a box, as runs of pixels. */
  private List<Geometry> strips(Box near) {
    List<Geometry> strips = new ArrayList<>();
    for (int y = near.y0; y < near.y1(); y++) {
      for (int x = near.x0; x < near.x1(); x++) {
        int first = x;
        while (x < near.x1() && pixels.get(box.index(x, y))) {
          x++;
        }
        if (x > first) {
          strips.add(Polygons.FACTORY.toGeometry(new Envelope(first, x, y, y + 1)));
        }
      }
    }
    return strips;
  }
}
