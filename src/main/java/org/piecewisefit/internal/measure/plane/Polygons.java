package org.piecewisefit.internal.measure.plane;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.locationtech.jts.algorithm.Area;
import org.locationtech.jts.algorithm.Orientation;
import org.locationtech.jts.algorithm.PointLocation;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.CoordinateArrays;
import org.locationtech.jts.geom.Envelope;
import org.locationtech.jts.geom.GeometryFactory;
import org.locationtech.jts.geom.LinearRing;
import org.locationtech.jts.geom.Polygon;
import org.piecewisefit.internal.core.geometry.Outline;
import org.piecewisefit.internal.core.geometry.Outline.Vertex;
import org.piecewisefit.internal.core.image.Box;
import org.piecewisefit.result.Polyline;

/** Converts between outlines and the polygons of JTS, whose z holds a vertex's error. */
final class Polygons {
  static final GeometryFactory FACTORY = new GeometryFactory();

  private Polygons() {}

  /** An outline's connected parts. Holes of background below the given area are filled. */
  static List<Polygon> of(Outline outline, double leastHole) {
    List<LinearRing> shells = new ArrayList<>();
    List<LinearRing> holes = new ArrayList<>();
    for (List<Vertex> vertices : outline.rings) {
      Coordinate[] points = new Coordinate[vertices.size() + 1];
      Arrays.setAll(points, k -> coordinate(vertices.get(k % vertices.size())));
      double area = Area.ofRingSigned(points);
      if (area > 0) {
        shells.add(FACTORY.createLinearRing(points));
      } else if (-area >= leastHole || vertices.stream().anyMatch(v -> v.neighbour > 0)) {
        holes.add(FACTORY.createLinearRing(points));
      }
    }
    // A hole belongs to the smallest shell around it.
    shells.sort(Comparator.comparingDouble(shell -> Area.ofRing(shell.getCoordinates())));
    List<Polygon> polygons = new ArrayList<>();
    for (LinearRing shell : shells) {
      LinearRing[] own =
          holes.stream()
              .filter(hole -> PointLocation.isInRing(hole.getCoordinate(), shell.getCoordinates()))
              .toArray(LinearRing[]::new);
      holes.removeAll(Arrays.asList(own));
      polygons.add(FACTORY.createPolygon(shell, own));
    }
    return polygons;
  }

  /** The shell and then the holes, each with the polygon to its left on the screen. */
  static List<Coordinate[]> rings(Polygon polygon) {
    List<Coordinate[]> rings = new ArrayList<>();
    for (int k = -1; k < polygon.getNumInteriorRing(); k++) {
      LinearRing ring = k < 0 ? polygon.getExteriorRing() : polygon.getInteriorRingN(k);
      Coordinate[] points = ring.getCoordinates().clone();
      if (Orientation.isCCWArea(points) == k < 0) {
        CoordinateArrays.reverse(points);
      }
      rings.add(points);
    }
    return rings;
  }

  /** The polygon's outline, enlarged about the origin. */
  static Outline outline(Polygon polygon, int factor) {
    List<List<Vertex>> rings = new ArrayList<>();
    for (Coordinate[] points : rings(polygon)) {
      List<Vertex> ring = new ArrayList<>();
      for (int k = 1; k < points.length; k++) {
        ring.add(new Vertex(factor * points[k].x, factor * points[k].y, 0));
      }
      rings.add(ring);
    }
    return new Outline(rings);
  }

  /** The outline of closed rings. */
  static Outline outline(List<Polyline> rings) {
    return new Outline(
        rings.stream()
            .map(
                ring ->
                    IntStream.range(1, ring.size())
                        .mapToObj(k -> new Vertex(ring.x(k), ring.y(k), 0))
                        .collect(Collectors.toList()))
            .collect(Collectors.toList()));
  }

  /** Visits the pixels whose centres lie in a polygon, by the even-odd rule. */
  static void forEachCentre(Polygon polygon, Box.Visitor visitor) {
    Box box = bounds(polygon);
    boolean[] crossed = new boolean[box.size()];
    for (Coordinate[] ring : rings(polygon)) {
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

  static Box bounds(Polygon polygon) {
    Envelope around = polygon.getEnvelopeInternal();
    return Box.around(around.getMinX(), around.getMinY(), around.getMaxX(), around.getMaxY());
  }

  private static Coordinate coordinate(Vertex vertex) {
    return new Coordinate(vertex.x, vertex.y, vertex.error);
  }

  /**
   * The distance between two points. JTS's own guards against overflow, and is several times
   * slower.
   */
  static double distance(Coordinate a, Coordinate b) {
    return Math.sqrt((a.x - b.x) * (a.x - b.x) + (a.y - b.y) * (a.y - b.y));
  }
}
