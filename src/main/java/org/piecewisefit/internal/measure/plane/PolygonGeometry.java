package org.piecewisefit.internal.measure.plane;

import java.util.List;
import org.locationtech.jts.geom.Polygon;
import org.locationtech.jts.geom.util.AffineTransformation;
import org.piecewisefit.result.Geometry;

/**
 * The area, perimeter, centroid and Feret diameters of a region's polygons, in calibrated units.
 */
final class PolygonGeometry implements Geometry {
  private final org.locationtech.jts.geom.Geometry polygon;
  private final double areaError;
  private Hull hull;

  PolygonGeometry(
      List<RegionPolygon> parts, double areaError, double pixelWidth, double pixelHeight) {
    Polygon[] polygons = parts.stream().map(part -> part.polygon).toArray(Polygon[]::new);
    polygon =
        AffineTransformation.scaleInstance(pixelWidth, pixelHeight)
            .transform(Polygons.FACTORY.createMultiPolygon(polygons));
    this.areaError = pixelWidth * pixelHeight * areaError;
  }

  @Override
  public double areaError() {
    return areaError;
  }

  @Override
  public double area() {
    return polygon.getArea();
  }

  @Override
  public double perimeter() {
    return polygon.getLength();
  }

  @Override
  public double x() {
    return polygon.getCentroid().getX();
  }

  @Override
  public double y() {
    return polygon.getCentroid().getY();
  }

  @Override
  public double circularity() {
    return 4 * Math.PI * area() / (perimeter() * perimeter());
  }

  @Override
  public double feret() {
    return hull().feret;
  }

  @Override
  public double minFeret() {
    return hull().minFeret;
  }

  private synchronized Hull hull() {
    hull = hull == null ? new Hull(polygon.getCoordinates()) : hull;
    return hull;
  }
}
