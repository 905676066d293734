package org.piecewisefit.internal.measure;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.SortedMap;
import java.util.TreeMap;
import org.locationtech.jts.algorithm.Angle;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.CoordinateArrays;
import org.locationtech.jts.linearref.LengthIndexedLine;
import org.piecewisefit.result.Junction;

/** A point at which curves end, with their directions there. */
final class MeasuredJunction implements Junction {
  /**
   * A curve's direction is taken from chords of this length and of twice this length, in pixels.
   */
  private static final double STRIDE = 2.5;

  private final Coordinate point;
  private final List<Double> directions = new ArrayList<>();

  private MeasuredJunction(Coordinate point) {
    this.point = point;
  }

  /** The points at which three or more of the curves end, from left to right. */
  static List<Junction> of(List<MeasuredCurve> curves) {
    SortedMap<Coordinate, MeasuredJunction> ends = new TreeMap<>();
    for (MeasuredCurve curve : curves) {
      Coordinate[] points = curve.points.clone();
      for (int end = 0; end < 2; end++) {
        ends.computeIfAbsent(points[0], MeasuredJunction::new).directions.add(direction(points));
        CoordinateArrays.reverse(points);
      }
    }
    ends.values().removeIf(junction -> junction.directions.size() < 3);
    ends.values().forEach(junction -> Collections.sort(junction.directions));
    return new ArrayList<>(ends.values());
  }

  /** The tangent at the first point, from the chords to two later ones: exact for a circle. */
  private static double direction(Coordinate[] points) {
    LengthIndexedLine line = new LengthIndexedLine(Polygons.FACTORY.createLineString(points));
    double stride = Math.min(STRIDE, line.getEndIndex() / 2);
    double near = Angle.angle(points[0], line.extractPoint(stride));
    double far = Angle.angle(points[0], line.extractPoint(2 * stride));
    return Angle.normalizePositive(near - Angle.normalize(far - near));
  }

  @Override
  public double x() {
    return point.x;
  }

  @Override
  public double y() {
    return point.y;
  }

  @Override
  public List<Double> directions() {
    return Collections.unmodifiableList(directions);
  }
}
