package org.piecewisefit.internal.measure.plane;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntUnaryOperator;
import org.locationtech.jts.geom.Coordinate;
import org.piecewisefit.internal.core.image.Labels;
import org.piecewisefit.internal.core.scene.SceneLine;
import org.piecewisefit.internal.measure.plane.ClippedScene.Side;
import org.piecewisefit.result.Curve;

/**
 * A part of a region's ring along which the region on the other side does not change. Coordinates
 * are in pixels.
 */
final class MeasuredCurve extends ArrayPolyline implements Curve {
  /** How far beside a ring its other side is looked up, in pixels. */
  private static final double BESIDE = 1e-6;

  private final Side left;
  private final Side right;

  /** The polygon on its left, and the image's unit in scaled units. */
  private final RegionPolygon part;

  private final double scale;

  private MeasuredCurve(
      Coordinate[] points, Side left, Side right, RegionPolygon part, double scale) {
    super(points);
    this.part = part;
    this.scale = scale;
    this.left = left;
    this.right = right;
  }

  /**
   * All curves around a polygon. Those on the edge of the domain have {@link Labels#NONE} to the
   * right.
   */
  static List<MeasuredCurve> around(ClippedScene clipped, RegionPolygon part) {
    List<MeasuredCurve> ownCurves = new ArrayList<>();
    for (Coordinate[] ring : Polygons.rings(part.polygon)) {
      int sides = ring.length - 1;
      Side[] beside = new Side[sides];
      Arrays.setAll(beside, k -> beside(clipped, ring[k], ring[k + 1]));
      int first = 0;
      while (first < sides && beside[first].number == beside[sides - 1].number) {
        first++;
      }
      int from = first;
      for (int to = first + 1; to <= first + sides; to++) {
        if (to == first + sides || beside[to % sides].number != beside[from % sides].number) {
          int begin = from;
          Coordinate[] points = new Coordinate[to - from + 1];
          Arrays.setAll(points, k -> ring[(begin + k) % sides]);
          ownCurves.add(
              new MeasuredCurve(
                  points, clipped.side(part), beside[from % sides], part, clipped.scale));
          from = to;
        }
      }
    }
    return ownCurves;
  }

  private static Side beside(ClippedScene clipped, Coordinate a, Coordinate b) {
    double step = BESIDE / Polygons.distance(a, b);
    return clipped.sideAt(
        (a.x + b.x) / 2 - step * (b.y - a.y), (a.y + b.y) / 2 + step * (b.x - a.x));
  }

  /** A copy with other numbers on its sides. */
  MeasuredCurve renumbered(IntUnaryOperator number) {
    return new MeasuredCurve(
        points,
        left.renumbered(number.applyAsInt(left())),
        right.renumbered(number.applyAsInt(right())),
        part,
        scale);
  }

  /** Whether a result lists it. A border is listed once, and the frame is not listed. */
  boolean isListed() {
    return right() != Labels.NONE && right() < left();
  }

  @Override
  public int left() {
    return left.number;
  }

  @Override
  public int right() {
    return right.number;
  }

  @Override
  public double jump(int index) {
    return left.value(x(index), y(index)) - other(index);
  }

  @Override
  public double curvature(int index) {
    return Curvature.at(points, isClosed(), index).value;
  }

  @Override
  public double curvatureError(int index) {
    return Curvature.at(points, isClosed(), index).error;
  }

  @Override
  public double error(int index) {
    return points[index].getZ();
  }

  @Override
  public double line(int index) {
    SceneLine line = part.source.lines.get(right.label);
    return line == null ? Double.NaN : scale * line.strength.value(x(index), y(index));
  }

  @Override
  public double lineError() {
    SceneLine line = part.source.lines.get(right.label);
    return line == null ? Double.NaN : scale * line.error;
  }

  /** The size of the jump at a point, plus the height of the blurred line there. */
  double contrast(int index) {
    double line = line(index);
    return Math.abs(jump(index))
        + (Double.isNaN(line)
            ? 0
            : Math.abs(line) / (Math.sqrt(2 * Math.PI) * part.source.psf.width()));
  }

  /** Whether a point is a sharp corner. */
  boolean isCorner(int index) {
    return !part.corners.isEmpty() && part.corners.contains(points[index]);
  }

  /** The surface to the right of a point. */
  double other(int index) {
    return right.value(x(index), y(index));
  }

  /** The length of the curve that is nearest to a point, which is its weight in a mean. */
  double share(int index) {
    Coordinate point = points[index];
    Coordinate before = points[Math.max(0, index - 1)];
    Coordinate after = points[Math.min(size() - 1, index + 1)];
    return (Polygons.distance(point, before) + Polygons.distance(point, after)) / 2;
  }
}
