package org.piecewisefit.internal.measure.plane;

import org.locationtech.jts.geom.Coordinate;
import org.piecewisefit.result.Polyline;

/** A polyline on an array of points. */
public class ArrayPolyline implements Polyline {
  final Coordinate[] points;

  public ArrayPolyline(Coordinate[] points) {
    this.points = points;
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
