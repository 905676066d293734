package org.piecewisefit.internal.core.geometry;

import java.util.Arrays;
import java.util.List;
import org.piecewisefit.internal.core.geometry.Outline.Segment;
import org.piecewisefit.internal.core.image.Box;
import org.piecewisefit.internal.core.image.Raster;

/**
 * The distance of each pixel's centre from some segments of an outline. Each pixel takes the
 * nearest of its neighbours' nearest segments, in a forward and a backward scan (vector
 * propagation).
 */
public final class DepthMap {
  private final Segment[] nearest;
  private final float[] squares;
  private final Box box;

  private DepthMap(Box box) {
    this.box = box;
    nearest = new Segment[box.size()];
    squares = new float[box.size()];
    Arrays.fill(squares, Float.POSITIVE_INFINITY);
  }

  /**
   * The depths on a box, from those segments that lie in it. They are negative on the outer side of
   * the nearest segment, and infinite if there is none.
   *
   * @param segments no longer than about a pixel
   */
  public static Raster of(List<Segment> segments, Box box) {
    DepthMap map = new DepthMap(box);
    for (Segment segment : segments) {
      new Box(Box.floor(segment.x - 0.5), Box.floor(segment.y - 0.5), 2, 2)
          .intersect(box)
          .forEach((x, y, i) -> map.offer(segment, x, y, box.index(x, y)));
    }
    map.scan(1);
    map.scan(-1);
    Raster depths = new Raster(box);
    box.forEach((x, y, i) -> depths.values[i] = map.depth(x, y, i));
    return depths;
  }

  /** The squared distance of a point from a segment. */
  public static double squaredDistance(Segment segment, double x, double y) {
    double u = x - segment.x;
    double v = y - segment.y;
    double along = (u * segment.dx + v * segment.dy) / (segment.length * segment.length);
    along = along < -0.5 ? -0.5 : along > 0.5 ? 0.5 : along;
    u -= along * segment.dx;
    v -= along * segment.dy;
    return u * u + v * v;
  }

  /** Goes through the rows in one direction, and along each in both. */
  private void scan(int step) {
    for (int row = 0; row < box.height; row++) {
      int y = step > 0 ? box.y0 + row : box.y1() - 1 - row;
      for (int x = box.x0, i = box.index(x, y); x < box.x1(); x++, i++) {
        offer(row > 0 ? nearest[i - step * box.width] : null, x, y, i);
        offer(x > box.x0 ? nearest[i - 1] : null, x, y, i);
      }
      for (int x = box.x1() - 2, i = box.index(x, y); x >= box.x0; x--, i--) {
        offer(nearest[i + 1], x, y, i);
      }
    }
  }

  private void offer(Segment segment, int x, int y, int pixel) {
    if (segment != null && segment != nearest[pixel]) {
      float square = (float) squaredDistance(segment, x + 0.5, y + 0.5);
      if (square < squares[pixel]) {
        squares[pixel] = square;
        nearest[pixel] = segment;
      }
    }
  }

  private float depth(int x, int y, int pixel) {
    Segment at = nearest[pixel];
    float distance = (float) Math.sqrt(squares[pixel]);
    return at != null && (x + 0.5 - at.x) * at.dy < (y + 0.5 - at.y) * at.dx ? -distance : distance;
  }
}
