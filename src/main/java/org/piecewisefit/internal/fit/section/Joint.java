package org.piecewisefit.internal.fit.section;

import org.piecewisefit.internal.core.geometry.Point;
import org.piecewisefit.internal.core.spline.ScalarField;

/** A point at which one arc of a border ends and the next begins. Immutable. */
final class Joint {
  /** The least sine of the angle between two arcs at which their intersection is well defined. */
  private static final double LEAST_SINE = 0.1;

  private static final int NEWTON_STEPS = 3;

  /** The furthest that one of those steps goes, in pixels. */
  private static final double LONGEST_STEP = 1.5;

  final Point point;

  /** The indices of the arcs that end and that begin here. */
  final int before;

  final int after;

  /**
   * The angle by which the border turns, in radians: positive where the region with the higher
   * label is convex. It is zero where the arcs simply abut.
   */
  final double turn;

  Joint(Point point, int before, int after, double turn) {
    this.point = point;
    this.before = before;
    this.after = after;
    this.turn = turn;
  }

  boolean isCorner() {
    return turn != 0;
  }

  /** The joint at the intersection of two selectors' zeros, by Newton's method from this one. */
  Joint moved(ScalarField first, ScalarField second) {
    double x = point.x;
    double y = point.y;
    double angle = turn;
    for (int step = 0; step < NEWTON_STEPS && isCorner(); step++) {
      double ax = first.slope(x, y, 1, 0);
      double ay = first.slope(x, y, 0, 1);
      double bx = second.slope(x, y, 1, 0);
      double by = second.slope(x, y, 0, 1);
      double cross = ax * by - ay * bx;
      angle = Math.atan2(-cross, ax * bx + ay * by);
      if (!(Math.abs(Math.sin(angle)) >= LEAST_SINE)) {
        return new Joint(point, before, after, 0);
      }
      double dx = (ay * second.value(x, y) - by * first.value(x, y)) / cross;
      double dy = (bx * first.value(x, y) - ax * second.value(x, y)) / cross;
      double share = Math.min(1, LONGEST_STEP / Math.hypot(dx, dy));
      x += share * dx;
      y += share * dy;
    }
    return new Joint(new Point(x, y), before, after, angle);
  }
}
