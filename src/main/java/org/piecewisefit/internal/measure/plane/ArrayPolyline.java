package org.piecewisefit.internal.measure.plane;

import java.util.stream.IntStream;
import org.locationtech.jts.geom.Coordinate;
import org.piecewisefit.result.Polyline;

/** A polyline on an array of points. */
public class ArrayPolyline implements Polyline {
  final Coordinate[] points;

  public ArrayPolyline(Coordinate[] points) {
    this.points = points;
  }

  /**
   * A copy of the points of a line. Their z is the standard error along the normal; NaN if that is
   * not known.
   */
  public static Coordinate[] points(Polyline line) {
    return IntStream.range(0, line.size())
        .mapToObj(
            k ->
                new Coordinate(
                    line.x(k),
                    line.y(k),
                    line instanceof ArrayPolyline
                        ? ((ArrayPolyline) line).points[k].getZ()
                        : Double.NaN))
        .toArray(Coordinate[]::new);
  }

  @Override
  public int size() {
    return points.length;
  }

  @Override
  public double x(int index) {
    return points[index].x;
  }

  @Override
  public double y(int index) {
    return points[index].y;
  }

  @Override
  public boolean isClosed() {
    return points[0].equals2D(points[points.length - 1]);
  }
}
