package org.piecewisefit.internal.fit.section;

import java.util.List;
import org.piecewisefit.internal.core.geometry.Selector;
import org.piecewisefit.internal.core.spline.ScalarField;

/**
 * The selector of a border that is made of smooth arcs. Near a corner it is the minimum or the
 * maximum of two arcs' selectors, as in Problem A of the paper. Elsewhere it is the selector of the
 * nearest arc. Immutable.
 */
final class CorneredField implements ScalarField {
  /** The distance from a corner within which both of its arcs are used, in pixels. */
  static final int NEAR = 6;

  final List<Selector> arcs;
  final List<Joint> joints;

  CorneredField(List<Selector> arcs, List<Joint> joints) {
    this.arcs = arcs;
    this.joints = joints;
  }

  @Override
  public double value(double x, double y) {
    return arcs.get(arcAt(x, y)).field.value(x, y);
  }

  /** The index of the arc that gives the value at a point near the border. */
  int arcAt(double x, double y) {
    int arc = nearestArc(x, y);
    Joint corner = null;
    double least = NEAR;
    for (Joint joint : joints) {
      boolean own = arc < 0 || (joint.isCorner() && (joint.before == arc || joint.after == arc));
      if (own && joint.point.distance(x, y) < least) {
        least = joint.point.distance(x, y);
        corner = joint;
      }
    }
    if (corner == null) {
      return arc < 0 ? arcBeside(x, y) : arc;
    }
    boolean lower =
        arcs.get(corner.before).field.value(x, y) < arcs.get(corner.after).field.value(x, y);
    return lower == (corner.turn > 0) ? corner.before : corner.after;
  }

  /**
   * An arc that is trusted near a point at which none is. A border may move to the rim of its band.
   */
  private int arcBeside(double x, double y) {
    for (int k = 0; k < 9 * Selector.BAND; k++) {
      int step = 1 + k / 9;
      int row = k % 9 / 3;
      int arc = nearestArc(x + step * (k % 3 - 1), y + step * (row - 1));
      if (arc >= 0) {
        return arc;
      }
    }
    return 0;
  }

  /** Of the arcs that are trusted at a point, the one whose zero is nearest; -1 if none is. */
  private int nearestArc(double x, double y) {
    int nearest = -1;
    double least = Double.POSITIVE_INFINITY;
    for (int k = 0; k < arcs.size(); k++) {
      if (arcs.get(k).trusts((int) Math.floor(x), (int) Math.floor(y))) {
        double distance = Math.abs(arcs.get(k).field.value(x, y));
        nearest = distance < least ? k : nearest;
        least = Math.min(least, distance);
      }
    }
    return nearest;
  }
}
