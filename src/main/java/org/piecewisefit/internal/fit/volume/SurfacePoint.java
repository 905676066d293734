package org.piecewisefit.internal.fit.volume;

import java.util.ArrayList;
import java.util.List;
import org.piecewisefit.internal.core.volume.Cuboid;
import org.piecewisefit.internal.core.volume.SeparableFilter;
import org.piecewisefit.internal.core.volume.Volume;

/**
 * The misfit as a function of the position of a small part of a surface. If it moves d outwards,
 * the misfit changes by about {@code hessian * d^2 - 2 * descent * d}.
 */
final class SurfacePoint {
  final double[] point = new double[3];

  /** The mean of the unit normals, which point inwards. */
  final double[] normal;

  /**
   * The depth of the point below the object's own surface. It is zero except against another
   * object.
   */
  double depth;

  final boolean touches;

  /** The number of cells of the shell for which it stands. */
  int cells = 1;

  double descent;
  double hessian;

  /** The point of a shape's border beside one of the cells of its shell. */
  SurfacePoint(BodyShape shape, int inShell, Volume own, double[] cell) {
    int index = shape.shell[inShell];
    normal = Depths.gradient(own, index, cell);
    double length = Depths.length(normal) + Double.MIN_NORMAL;
    double distance = shape.depths.values[index];
    for (int axis = 0; axis < 3; axis++) {
      normal[axis] /= length;
      point[axis] = (own.box.coordinate(index, axis) + 0.5) * cell[axis] - distance * normal[axis];
    }
    depth = own.values[index] - distance;
    touches = shape.rivals[inShell] >= 0;
  }

  /**
   * Gives the points of a shape's shell their derivatives. The Hessian is bounded by its row sums,
   * which is a separable quadratic surrogate.
   *
   * @param jumps for each point, the step in brightness across the surface
   */
  static void linearise(
      List<SurfacePoint> points,
      BodyShape shape,
      double[] jumps,
      SeparableFilter imaging,
      Volume residual,
      Volume weights) {
    SeparableFilter adjoint = imaging.adjoint();
    Volume descents = adjoint.apply(residual.times(weights));
    Volume rowSums =
        adjoint.apply(imaging.apply(shape.derivative(k -> Math.abs(jumps[k]))).multiply(weights));
    for (int k = 0; k < jumps.length; k++) {
      points.get(k).descent = jumps[k] / shape.ramp * descents.values[shape.shell[k]];
      points.get(k).hessian = Math.abs(jumps[k]) / shape.ramp * rowSums.values[shape.shell[k]];
    }
  }

  /** Joins the points in each block of so many cells each way. */
  static List<SurfacePoint> pooled(List<SurfacePoint> points, BodyShape shape, int side) {
    Cuboid box = shape.depths.box;
    Cuboid blocks = new Cuboid(axis -> box.min(axis) / side, axis -> box.end(axis) / side + 1);
    SurfacePoint[] owners = new SurfacePoint[2 * blocks.size()];
    List<SurfacePoint> pooled = new ArrayList<>();
    for (int k = 0; k < points.size(); k++) {
      SurfacePoint at = points.get(k);
      int i = shape.shell[k];
      int key =
          2
                  * blocks.index(
                      box.coordinate(i, 0) / side,
                      box.coordinate(i, 1) / side,
                      box.coordinate(i, 2) / side)
              + (at.touches ? 1 : 0);
      if (owners[key] == null) {
        owners[key] = at;
        pooled.add(at);
      } else {
        owners[key].join(at);
      }
    }
    return pooled;
  }

  private void join(SurfacePoint other) {
    cells++;
    for (int axis = 0; axis < 3; axis++) {
      point[axis] += (other.point[axis] - point[axis]) / cells;
      normal[axis] += (other.normal[axis] - normal[axis]) / cells;
    }
    depth += (other.depth - depth) / cells;
    descent += other.descent;
    hessian += other.hessian;
  }

  /** The point moved inwards. */
  double[] inwards(double distance) {
    return new double[] {
      point[0] + distance * normal[0],
      point[1] + distance * normal[1],
      point[2] + distance * normal[2]
    };
  }
}
