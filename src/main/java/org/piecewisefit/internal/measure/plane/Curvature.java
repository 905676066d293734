package org.piecewisefit.internal.measure.plane;

import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.Triangle;

/**
 * The curvature at one point of a curve, in one over pixels, with its standard error. It is that of
 * the circle through the point and two others, which lie as far off as the data allow: the span is
 * doubled for as long as the confidence intervals of all spans so far intersect (the ICI rule).
 * Immutable.
 */
public final class Curvature {
  /** The first span, in points. */
  private static final int MIN_SPAN = 2;

  /** The half width of a confidence interval, in standard errors. */
  private static final double CONFIDENCE = 2;

  public final double value;

  /** NaN if the points have no errors. */
  public final double error;

  private Curvature(double value, double error) {
    this.value = value;
    this.error = error;
  }

  /**
   * The curvature at a point.
   *
   * @param points each with its standard error as z; a closed curve repeats its first
   */
  public static Curvature at(Coordinate[] points, boolean isClosed, int index) {
    int maxSpan = (points.length - 1) / (isClosed ? 3 : 2);
    Curvature best = of(points, isClosed, index, Math.min(MIN_SPAN, maxSpan));
    double low = best.value - CONFIDENCE * best.error;
    double high = best.value + CONFIDENCE * best.error;
    for (int span = 2 * MIN_SPAN; span <= maxSpan; span *= 2) {
      Curvature wider = of(points, isClosed, index, span);
      low = Math.max(low, wider.value - CONFIDENCE * wider.error);
      high = Math.min(high, wider.value + CONFIDENCE * wider.error);
      if (!(low <= high)) {
        break;
      }
      best = wider;
    }
    return best;
  }

  private static Curvature of(Coordinate[] points, boolean isClosed, int index, int span) {
    int sides = points.length - 1;
    int middle = isClosed ? index : Math.max(span, Math.min(sides - span, index));
    int round = isClosed ? sides : points.length;
    Coordinate before = points[Math.floorMod(middle - span, round)];
    Coordinate at = points[middle];
    Coordinate after = points[(middle + span) % round];
    double product = Polygons.distance(before, at) * Polygons.distance(at, after);
    // The errors of the three points are taken to be independent, which overstates it for a short
    // span.
    return new Curvature(
        4 * Triangle.signedArea(before, at, after) / (product * Polygons.distance(after, before)),
        Math.sqrt(before.z * before.z + 4 * at.z * at.z + after.z * after.z) / product);
  }
}
