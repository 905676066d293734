package org.piecewisefit.internal.measure.plane;

import java.util.ArrayList;
import java.util.List;
import org.locationtech.jts.geom.Coordinate;
import org.piecewisefit.result.Polyline;
import org.piecewisefit.result.Region;

/**
 * A region's ellipse, solidity and convex hull, as ImageJ defines them, in the unit of the given
 * pixel size.
 */
public final class ShapeMeasures {
  /**
   * The full axes of the ellipse that has the region's area and the ratio of its second moments.
   */
  public final double major;

  public final double minor;

  /** The direction of the major axis, from 0 to 180 degrees, anticlockwise on the screen. */
  public final double angle;

  /** The area over that of the convex hull. */
  public final double solidity;

  public final Hull hull;

  public ShapeMeasures(Region region, double pixelWidth, double pixelHeight) {
    List<Coordinate> points = new ArrayList<>();
    // The integrals of 1, x, y, xx, xy and yy, by Green's theorem. Holes run the other way round.
    double[] sums = new double[6];
    List<Polyline> rings = region.rings();
    for (Polyline ring : rings) {
      for (int k = 0; k < ring.size(); k++) {
        points.add(
            new Coordinate(
                pixelWidth * (ring.x(k) - rings.get(0).x(0)),
                pixelHeight * (rings.get(0).y(0) - ring.y(k))));
        if (k > 0) {
          addSide(sums, points.get(points.size() - 2), points.get(points.size() - 1));
        }
      }
    }
    double x = sums[1] / sums[0];
    double y = sums[2] / sums[0];
    double xx = sums[3] / sums[0] - x * x;
    double xy = sums[4] / sums[0] - x * y;
    double yy = sums[5] / sums[0] - y * y;
    double spread = Math.hypot(xx - yy, 2 * xy);
    double area = Math.abs(sums[0]);
    major = 2 * Math.sqrt(area / Math.PI * Math.sqrt((xx + yy + spread) / (xx + yy - spread)));
    minor = 4 * area / (Math.PI * major);
    angle = (Math.toDegrees(Math.atan2(2 * xy, xx - yy)) / 2 + 180) % 180;
    hull = new Hull(points.toArray(new Coordinate[0]));
    solidity = area / hull.area;
  }

  private static void addSide(double[] sums, Coordinate a, Coordinate b) {
    double cross = a.x * b.y - b.x * a.y;
    sums[0] += cross / 2;
    sums[1] += cross * (a.x + b.x) / 6;
    sums[2] += cross * (a.y + b.y) / 6;
    sums[3] += cross * (a.x * a.x + a.x * b.x + b.x * b.x) / 12;
    sums[4] += cross * (2 * a.x * a.y + a.x * b.y + b.x * a.y + 2 * b.x * b.y) / 24;
    sums[5] += cross * (a.y * a.y + a.y * b.y + b.y * b.y) / 12;
  }
}
