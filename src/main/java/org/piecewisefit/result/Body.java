package org.piecewisefit.result;

import java.util.List;

/**
 * One object of a stack. Its lengths are in the unit of the voxel's sides, and its values in that
 * of the voxels. Voxel (i, j, k) covers [i, i+1) x [j, j+1) x [k, k+1), times those sides.
 */
public interface Body {
  /** Its number, which is its value in the labels. */
  int number();

  double volume();

  /** The standard error of the volume. */
  double volumeError();

  /** The area of its surface, with any part on the faces of the stack. */
  double surface();

  /** The area of a ball of its volume, over its own. It is 1 for a ball. */
  double sphericity();

  /** A new array of the x, y and z of its centroid. */
  double[] centroid();

  /**
   * New vectors of x, y and z: the full axes of the ellipsoid with its second moments, the longest
   * first.
   */
  double[][] axes();

  /** The mean of the voxels, each weighted by the share of it that lies in the object. */
  double mean();

  /** The mean of its fitted piece, which blur does not dilute. */
  double level();

  /** The mean over its surface of its piece less the background. */
  double jump();

  /** Whether a face of the stack cuts it, or an area that is missing in every slice. */
  boolean isCut();

  /** Whether it is cut, other than by the first or the last slice. */
  default boolean isCutAtSide() {
    return isCut();
  }

  /** {@link Flag#NO_EDGE} if it was given as a start and the data do not show it. */
  Flag flag();

  /** Its surface, which is closed where it is cut. */
  Mesh mesh();

  /** Its rings in the middle of a slice, in pixels; none if it does not reach that. */
  List<Polyline> section(long slice);
}
