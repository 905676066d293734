package org.piecewisefit.internal.measure.plane;

import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.locationtech.jts.algorithm.locate.SimplePointInAreaLocator;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.Envelope;
import org.locationtech.jts.geom.Geometry;
import org.locationtech.jts.geom.LineSegment;
import org.locationtech.jts.geom.Polygon;
import org.locationtech.jts.geom.util.AffineTransformation;
import org.locationtech.jts.geom.util.GeometryFixer;
import org.locationtech.jts.math.Vector2D;
import org.locationtech.jts.operation.distance.DistanceOp;
import org.locationtech.jts.operation.overlayng.OverlayNG;
import org.locationtech.jts.operation.overlayng.OverlayNGRobust;
import org.piecewisefit.internal.core.geometry.SpatialIndex;
import org.piecewisefit.internal.core.image.Box;
import org.piecewisefit.internal.core.image.Labels;
import org.piecewisefit.internal.core.optics.Psf;
import org.piecewisefit.result.Polyline;

/**
 * A part of the plane with polygonal borders, in pixels. It may have holes, and several parts.
 * Immutable.
 */
public final class PlaneArea {
  private final Geometry polygons;

  private PlaneArea(Geometry polygons) {
    this.polygons = polygons;
  }

  /** The area within closed rings that run as those of a region do. */
  public static PlaneArea of(List<Polyline> rings) {
    return new PlaneArea(Polygons.FACTORY.buildGeometry(Polygons.of(Polygons.outline(rings), 0)));
  }

  /** The area within a ring that the user drew. It may run either way, and may cross itself. */
  public static PlaneArea drawn(Polyline ring) {
    return new PlaneArea(
        GeometryFixer.fix(Polygons.FACTORY.createPolygon(ArrayPolyline.points(ring))));
  }

  public static PlaneArea of(Box box) {
    return new PlaneArea(Polygons.FACTORY.toGeometry(SpatialIndex.envelope(box)));
  }

  /** The outer border and then the holes of each part. */
  public List<Polyline> rings() {
    return parts()
        .flatMap(part -> Polygons.rings(part).stream())
        .map(ArrayPolyline::new)
        .collect(Collectors.toList());
  }

  public double size() {
    return polygons.getArea();
  }

  /** That of the disc with its size. */
  public double diameter() {
    return 2 * Math.sqrt(size() / Math.PI);
  }

  /** The share of its convex hull that it fills. */
  public double solidity() {
    return size() / polygons.convexHull().getArea();
  }

  public Envelope envelope() {
    return polygons.getEnvelopeInternal();
  }

  public Box bounds() {
    Envelope around = envelope();
    return Box.around(around.getMinX(), around.getMinY(), around.getMaxX(), around.getMaxY());
  }

  public boolean contains(double x, double y) {
    return SimplePointInAreaLocator.isContained(new Coordinate(x, y), polygons);
  }

  /** For each pixel of a box, the share of its light that comes from this area. */
  public float[] coverage(Psf psf, Box box) {
    return psf.coverage(Polygons.outline(rings()), box);
  }

  /** Visits the pixels of a box whose centres lie in this area. The index is that in the box. */
  public void forEachCentre(Box within, Box.Visitor visitor) {
    parts()
        .forEach(
            part ->
                Polygons.forEachCentre(
                    part,
                    (x, y, i) -> {
                      if (within.contains(x, y)) {
                        visitor.visit(x, y, within.index(x, y));
                      }
                    }));
  }

  /** Gives those pixels a label. */
  public void paint(Labels labels, int label) {
    forEachCentre(labels.box, (x, y, i) -> labels.values[i] = label);
  }

  public PlaneArea moved(double dx, double dy) {
    return new PlaneArea(AffineTransformation.translationInstance(dx, dy).transform(polygons));
  }

  /** All points within a distance of this area. */
  public PlaneArea grown(double distance) {
    return new PlaneArea(polygons.buffer(distance));
  }

  public PlaneArea union(PlaneArea other) {
    return overlay(other, OverlayNG.UNION);
  }

  public PlaneArea intersection(PlaneArea other) {
    return overlay(other, OverlayNG.INTERSECTION);
  }

  public PlaneArea minus(PlaneArea other) {
    return overlay(other, OverlayNG.DIFFERENCE);
  }

  /**
   * The side of another area, up to a distance, of the straight line that runs half-way between the
   * two.
   */
  public PlaneArea sideOf(PlaneArea other, double reach) {
    Coordinate[] nearest = DistanceOp.nearestPoints(polygons, other.polygons);
    boolean touch = nearest[0].distance(nearest[1]) < 1;
    Vector2D across =
        touch
            ? new Vector2D(
                polygons.getCentroid().getCoordinate(),
                other.polygons.getCentroid().getCoordinate())
            : new Vector2D(nearest[0], nearest[1]);
    Vector2D out = across.normalize().multiply(reach);
    Vector2D middle = new Vector2D(LineSegment.midPoint(nearest[0], nearest[1]));
    Vector2D left = middle.add(out.rotateByQuarterCircle(1));
    Vector2D right = middle.add(out.rotateByQuarterCircle(3));
    return new PlaneArea(
        Polygons.FACTORY.createPolygon(
            Stream.of(left, right, right.add(out), left.add(out), left)
                .map(Vector2D::toCoordinate)
                .toArray(Coordinate[]::new)));
  }

  private PlaneArea overlay(PlaneArea other, int operation) {
    Geometry result = OverlayNGRobust.overlay(valid(), other.valid(), operation);
    return new PlaneArea(
        Polygons.FACTORY.createMultiPolygon(new PlaneArea(result).parts().toArray(Polygon[]::new)));
  }

  private Geometry valid() {
    return polygons.isValid() ? polygons : GeometryFixer.fix(polygons);
  }

  /** Where two areas only touch, an overlay also has lines and points. */
  private Stream<Polygon> parts() {
    return IntStream.range(0, polygons.getNumGeometries())
        .mapToObj(polygons::getGeometryN)
        .filter(part -> part instanceof Polygon && !part.isEmpty())
        .map(Polygon.class::cast);
  }
}
