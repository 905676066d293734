package org.piecewisefit.internal.measure;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.locationtech.jts.geom.Coordinate;
import org.piecewisefit.internal.grid.Labels;
import org.piecewisefit.result.Curve;

/** A stretch of a region's ring along which the other side does not change. */
final class Arc extends Line implements Curve {
  /** How far beside a ring its other side is looked up, in pixels. */
  private static final double BESIDE = 1e-6;

  private final Tiling tiling;
  private final int left;
  private final int right;

  private Arc(Tiling tiling, Coordinate[] points, int left, int right) {
    super(points);
    this.tiling = tiling;
    this.left = left;
    this.right = right;
  }

  /** All arcs of a region. Those along the domain's edge have {@link Labels#NONE} to the right. */
  static List<Arc> around(Tiling tiling, int region) {
    List<Arc> arcs = new ArrayList<>();
    for (Coordinate[] ring : Polygons.rings(tiling.tiles.get(region - 1).polygon)) {
      int sides = ring.length - 1;
      int[] beside = new int[sides];
      Arrays.setAll(beside, k -> beside(tiling, ring[k], ring[k + 1]));
      int first = 0;
      while (first < sides && beside[first] == beside[sides - 1]) {
        first++;
      }
      int from = first;
      for (int to = first + 1; to <= first + sides; to++) {
        if (to == first + sides || beside[to % sides] != beside[from % sides]) {
          int begin = from;
          Coordinate[] points = new Coordinate[to - from + 1];
          Arrays.setAll(points, k -> ring[(begin + k) % sides]);
          arcs.add(new Arc(tiling, points, region, beside[from % sides]));
          from = to;
        }
      }
    }
    return arcs;
  }

  private static int beside(Tiling tiling, Coordinate a, Coordinate b) {
    double step = BESIDE / a.distance(b);
    return tiling.regionAt(
        (a.x + b.x) / 2 - step * (b.y - a.y), (a.y + b.y) / 2 + step * (b.x - a.x));
  }

  @Override
  public int left() {
    return left;
  }

  @Override
  public int right() {
    return right;
  }

  @Override
  public double jump(int index) {
    return tiling.value(left, x(index), y(index)) - other(index);
  }

  /** The surface to the right of a point. */
  double other(int index) {
    return tiling.value(right, x(index), y(index));
  }

  /** The length for which a point stands. */
  double share(int index) {
    Coordinate point = points[index];
    Coordinate before = points[Math.max(0, index - 1)];
    return (point.distance(before) + point.distance(points[Math.min(size() - 1, index + 1)])) / 2;
  }
}
