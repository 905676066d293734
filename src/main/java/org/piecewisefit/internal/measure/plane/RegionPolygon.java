package org.piecewisefit.internal.measure.plane;

import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.locationtech.jts.algorithm.locate.IndexedPointInAreaLocator;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.Location;
import org.locationtech.jts.geom.Polygon;
import org.piecewisefit.internal.core.geometry.Outline;
import org.piecewisefit.internal.core.geometry.Outline.Vertex;
import org.piecewisefit.internal.core.image.Box;
import org.piecewisefit.internal.core.scene.SceneRegion;

/** One connected part of a scene's region, clipped to the domain. */
final class RegionPolygon {
  final SceneRegion source;
  final Polygon polygon;
  final Outline outline;
  final Box box;
  final double areaVariance;

  /** The sharp corners of its region. */
  final Set<Coordinate> corners = new HashSet<>();

  private final IndexedPointInAreaLocator locator;

  /** A polygon that has the given share of the length of its region's outline. */
  RegionPolygon(SceneRegion source, Polygon polygon, double share) {
    areaVariance = share * source.areaError * source.areaError;
    this.source = source;
    for (List<Vertex> ring : source.outline.rings) {
      for (Vertex vertex : ring) {
        if (vertex.corner) {
          corners.add(new Coordinate(vertex.x, vertex.y));
        }
      }
    }
    this.polygon = polygon;
    outline = Polygons.outline(polygon, 1);
    box = outline.bounds;
    locator = new IndexedPointInAreaLocator(polygon);
  }

  boolean contains(double x, double y) {
    return locator.locate(new Coordinate(x, y)) != Location.EXTERIOR;
  }

  /** Visits the pixels whose centres lie in the polygon, by the even-odd rule. */
  void forEachCentre(Box.Visitor visitor) {
    boolean[] crossed = new boolean[box.size()];
    for (Coordinate[] ring : Polygons.rings(polygon)) {
      for (int k = 1; k < ring.length; k++) {
        Coordinate a = ring[k - 1];
        Coordinate b = ring[k];
        for (int y = (int) Math.ceil(Math.min(a.y, b.y) - 0.5); y + 0.5 < Math.max(a.y, b.y); y++) {
          int x = (int) Math.round(a.x + (y + 0.5 - a.y) / (b.y - a.y) * (b.x - a.x));
          if (x < box.x1()) {
            crossed[box.index(x, y)] ^= true;
          }
        }
      }
    }
    box.forEach(
        (x, y, i) -> {
          crossed[i] ^= x > box.x0 && crossed[i - 1];
          if (crossed[i]) {
            visitor.visit(x, y, i);
          }
        });
  }
}
