package org.piecewisefit.internal.measure.plane;

import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.locationtech.jts.algorithm.locate.IndexedPointInAreaLocator;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.Location;
import org.locationtech.jts.geom.Polygon;
import org.locationtech.jts.geom.util.AffineTransformation;
import org.piecewisefit.internal.core.geometry.Outline;
import org.piecewisefit.internal.core.geometry.Outline.Vertex;
import org.piecewisefit.internal.core.image.Box;
import org.piecewisefit.internal.core.scene.SceneRegion;
import org.piecewisefit.internal.core.spline.ScalarField;

/** One connected part of a scene's region, clipped to the domain. */
final class RegionPolygon {
  /** The ratio of its sides from which a polygon is wide. */
  private static final int WIDE = 4;

  final SceneRegion source;

  /** See {@link SceneRegion#surface}. */
  final ScalarField surface;

  final Polygon polygon;
  final Outline outline;
  final Box box;
  final double areaVariance;

  /** The sharp corners of its region. */
  final Set<Coordinate> corners = new HashSet<>();

  /**
   * The locator counts crossings along x, of which a wide polygon may have very many. That is then
   * transposed.
   */
  private final IndexedPointInAreaLocator locator;

  private final boolean isWide;

  /** A polygon that has the given share of the length of its region's outline. */
  RegionPolygon(SceneRegion source, ScalarField background, Polygon polygon, double share) {
    surface = source.surface(background);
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
    isWide = box.width > WIDE * box.height;
    locator =
        new IndexedPointInAreaLocator(
            isWide ? new AffineTransformation(0, 1, 0, 1, 0, 0).transform(polygon) : polygon);
  }

  boolean contains(double x, double y) {
    return locator.locate(isWide ? new Coordinate(y, x) : new Coordinate(x, y))
        != Location.EXTERIOR;
  }
}
