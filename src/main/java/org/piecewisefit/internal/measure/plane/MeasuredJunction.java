package org.piecewisefit.internal.measure.plane;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.stream.IntStream;
import org.locationtech.jts.algorithm.Angle;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.CoordinateArrays;
import org.locationtech.jts.linearref.LengthIndexedLine;
import org.piecewisefit.result.Junction;

/** A point at which curves end, or at which one has a corner, with their directions there. */
final class MeasuredJunction implements Junction {
  /**
   * A curve's direction is taken from chords of this length and of twice this length, in pixels.
   */
  private static final double STRIDE = 2.5;

  private final Coordinate point;
  private final List<Double> directions = new ArrayList<>();

  /** The sums xx, xy and yy of the curves' normals, each over the variance of its curve. */
  private final double[] information = new double[3];

  private MeasuredJunction(Coordinate point) {
    this.point = point;
  }

  /** The points at which three or more of the curves end, and their corners, from left to right. */
  static List<Junction> of(List<MeasuredCurve> curves) {
    SortedMap<Coordinate, MeasuredJunction> ends = new TreeMap<>();
    Set<Coordinate> corners = new HashSet<>();
    for (MeasuredCurve curve : curves) {
      int sides = curve.size() - 1;
      int[] cuts =
          IntStream.range(0, sides)
              .filter(k -> curve.isCorner(k) || (k == 0 && !curve.isClosed()))
              .toArray();
      Arrays.stream(cuts).filter(curve::isCorner).forEach(k -> corners.add(curve.points[k]));
      for (Coordinate[] arc : arcs(curve, cuts)) {
        for (int end = 0; end < 2; end++) {
          ends.computeIfAbsent(arc[0], MeasuredJunction::new).add(arc);
          CoordinateArrays.reverse(arc);
        }
      }
    }
    ends.values().removeIf(end -> end.directions.size() < (corners.contains(end.point) ? 2 : 3));
    ends.values().forEach(junction -> Collections.sort(junction.directions));
    return new ArrayList<>(ends.values());
  }

  /**
   * Copies of the parts of a curve that begin at the given indices; with none, of the whole curve.
   */
  private static List<Coordinate[]> arcs(MeasuredCurve curve, int[] cuts) {
    int sides = curve.size() - 1;
    List<Coordinate[]> arcs = new ArrayList<>();
    for (int k = 0; k < Math.max(1, cuts.length); k++) {
      int from = cuts.length == 0 ? 0 : cuts[k];
      int to = k + 1 < cuts.length ? cuts[k + 1] : sides + (cuts.length == 0 ? 0 : cuts[0]);
      arcs.add(
          IntStream.rangeClosed(from, to)
              .mapToObj(i -> curve.points[i > sides ? i - sides : i])
              .toArray(Coordinate[]::new));
    }
    return arcs;
  }

  /** Adds an arc that begins here. */
  private void add(Coordinate[] arc) {
    double direction = direction(arc);
    directions.add(direction);
    double nx = -Math.sin(direction) / arc[1].getZ();
    double ny = Math.cos(direction) / arc[1].getZ();
    information[0] += nx * nx;
    information[1] += nx * ny;
    information[2] += ny * ny;
  }

  @Override
  public double error() {
    return Math.sqrt(
        (information[0] + information[2])
            / (information[0] * information[2] - information[1] * information[1]));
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
