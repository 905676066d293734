package org.piecewisefit.internal.pipeline;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.Geometry;
import org.locationtech.jts.geom.GeometryFactory;
import org.locationtech.jts.geom.Triangle;
import org.locationtech.jts.triangulate.DelaunayTriangulationBuilder;
import org.piecewisefit.internal.core.image.Box;
import org.piecewisefit.internal.core.image.Raster;

/** Fills the gaps between sparse pixels, linearly on their Delaunay triangles. */
final class DelaunayInterpolation {
  private DelaunayInterpolation() {}

  /** A copy with a value at each pixel within the hull of those that have one. */
  static Raster interpolate(Raster sparse) {
    List<Coordinate> sites = new ArrayList<>();
    sparse.box.forEach(
        (x, y, i) -> {
          if (!Float.isNaN(sparse.values[i])) {
            sites.add(new Coordinate(x, y, sparse.values[i]));
          }
        });
    Raster filled = sparse.map(value -> value);
    if (sites.size() < sparse.values.length) {
      DelaunayTriangulationBuilder delaunay = new DelaunayTriangulationBuilder();
      delaunay.setSites(sites);
      Geometry triangles = delaunay.getTriangles(new GeometryFactory());
      for (int k = 0; k < triangles.getNumGeometries(); k++) {
        fill(triangles.getGeometryN(k).getCoordinates(), filled);
      }
    }
    return filled;
  }

  private static void fill(Coordinate[] corners, Raster filled) {
    Box box = Box.around(Arrays.asList(corners), c -> c.x, c -> c.y).grow(1).intersect(filled.box);
    box.forEach(
        (x, y, i) -> {
          Coordinate pixel = new Coordinate(x, y);
          if (Triangle.intersects(corners[0], corners[1], corners[2], pixel)) {
            filled.values[filled.box.index(x, y)] =
                (float) Triangle.interpolateZ(pixel, corners[0], corners[1], corners[2]);
          }
        });
  }
}
