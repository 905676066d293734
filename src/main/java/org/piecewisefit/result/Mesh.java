package org.piecewisefit.result;

/**
 * A closed surface of triangles. Each runs anticlockwise seen from outside, if x, y and z are
 * right-handed.
 */
public interface Mesh {
  /** A new array of the x, y and z of each vertex in turn, in the unit of the voxel's sides. */
  double[] vertices();

  /** A new array of the three vertices of each triangle in turn, counted from 0. */
  int[] triangles();
}
