package org.piecewisefit.internal.measure.tracks;

import java.util.Collections;
import java.util.Comparator;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.LineSegment;
import org.piecewisefit.internal.core.threads.Workers;
import org.piecewisefit.internal.measure.plane.Curvature;

/**
 * The outer border of an object in one frame, at evenly spaced points. They are a power of two in
 * number, and begin right of its middle. Immutable.
 */
public final class SampledOutline {
  /** The widest spacing in pixels, and the fewest points. */
  private static final double MAX_SPACING = 3;

  private static final int MIN_POINTS = 8;

  public final int frame;

  /** Each point's z is its standard error along the normal. It is NaN on the edge of the image. */
  private final Coordinate[] points;

  /**
   * For each point, whether it lies where the frame, a selection or missing data cut the object.
   */
  final boolean[] isCut;

  private final double[] curvatures;
  private final Coordinate[] ring;

  /**
   * Samples a closed ring with the object to its left on the screen, whose points have their errors
   * as z.
   */
  public SampledOutline(int frame, Coordinate[] ring) {
    this.frame = frame;
    this.ring = ring.clone();

    int sides = ring.length - 1;
    int side = first(ring);
    double length = IntStream.range(0, sides).mapToDouble(k -> ring[k].distance(ring[k + 1])).sum();
    points =
        new Coordinate
            [Math.max(MIN_POINTS, Integer.highestOneBit((int) (2 * length / MAX_SPACING)))];
    curvatures = new double[points.length];
    isCut = new boolean[points.length];
    double along = 0;
    for (int k = 0; k < points.length; k++, along += length / points.length) {
      for (; along >= ring[side].distance(ring[side + 1]); side = (side + 1) % sides) {
        along -= ring[side].distance(ring[side + 1]);
      }
      points[k] =
          new LineSegment(ring[side], ring[side + 1])
              .pointAlong(along / ring[side].distance(ring[side + 1]));
      isCut[k] = isCut(ring[side], ring[side + 1]);
      points[k].setZ(isCut[k] ? Double.NaN : (ring[side].getZ() + ring[side + 1].getZ()) / 2);
      curvatures[k] = Curvature.at(ring, true, side).value;
    }
  }

  /** The index of the point of a closed ring that lies most nearly right of its middle. */
  public static int first(Coordinate[] ring) {
    double middleX = Stream.of(ring).mapToDouble(point -> point.x).average().orElse(0);
    double middleY = Stream.of(ring).mapToDouble(point -> point.y).average().orElse(0);
    return Collections.min(
        Workers.indices(ring.length - 1),
        Comparator.comparingDouble(
            k -> Math.abs(Math.atan2(ring[k].y - middleY, ring[k].x - middleX))));
  }

  public int size() {
    return points.length;
  }

  public Coordinate point(int index) {
    return points[index].copy();
  }

  /** In one over pixels; positive where the object is convex. */
  public double curvature(int index) {
    return curvatures[index];
  }

  /** The place that lies a distance within the object from a point. */
  public Coordinate inwards(int index, double distance) {
    Coordinate before = points[(index + points.length - 1) % points.length];
    Coordinate after = points[(index + 1) % points.length];
    double step = distance / before.distance(after);
    return new Coordinate(
        points[index].x + step * (after.y - before.y),
        points[index].y - step * (after.x - before.x));
  }

  /**
   * The nearest point of the border to a place. Its z is the distance, which is positive if the
   * place lies within the border.
   */
  Coordinate nearest(Coordinate place) {
    double least = Double.POSITIVE_INFINITY;
    Coordinate nearest = place.copy();
    boolean isInside = false;
    for (int k = 1; k < ring.length; k++) {
      Coordinate a = ring[k - 1];
      double dx = ring[k].x - a.x;
      double dy = ring[k].y - a.y;
      double t =
          Math.max(
              0, Math.min(1, ((place.x - a.x) * dx + (place.y - a.y) * dy) / (dx * dx + dy * dy)));
      double squared = Math.pow(a.x + t * dx - place.x, 2) + Math.pow(a.y + t * dy - place.y, 2);
      if (squared < least && !isCut(a, ring[k])) {
        least = squared;
        nearest.x = a.x + t * dx;
        nearest.y = a.y + t * dy;
      }
      isInside ^=
          (a.y > place.y) != (ring[k].y > place.y) && place.x < a.x + (place.y - a.y) / dy * dx;
    }
    nearest.setZ(Double.isInfinite(least) ? 0 : isInside ? Math.sqrt(least) : -Math.sqrt(least));
    return nearest;
  }

  /** A cut runs along the sides of pixels, as no fitted outline does. */
  private static boolean isCut(Coordinate from, Coordinate to) {
    return (from.x == to.x && from.x == Math.rint(from.x))
        || (from.y == to.y && from.y == Math.rint(from.y));
  }
}
