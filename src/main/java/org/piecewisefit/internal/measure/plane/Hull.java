package org.piecewisefit.internal.measure.plane;

import org.locationtech.jts.algorithm.ConvexHull;
import org.locationtech.jts.algorithm.MinimumDiameter;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.Geometry;

/** The measures that follow from the convex hull of some points. Immutable. */
public final class Hull {
  public final double area;

  /** The greatest and the least caliper width. */
  public final double feret;

  public final double minFeret;

  Hull(Coordinate[] points) {
    Geometry hull = new ConvexHull(points, Polygons.FACTORY).getConvexHull();
    area = hull.getArea();
    feret = diameter(hull.getCoordinates());
    minFeret = new MinimumDiameter(hull, true).getLength();
  }

  private static double diameter(Coordinate[] corners) {
    double widest = 0;
    for (int i = 0; i < corners.length; i++) {
      for (int j = 0; j < i; j++) {
        double dx = corners[i].x - corners[j].x;
        double dy = corners[i].y - corners[j].y;
        widest = dx * dx + dy * dy > widest ? dx * dx + dy * dy : widest;
      }
    }
    return Math.sqrt(widest);
  }
}
