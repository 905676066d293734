package org.piecewisefit.internal.measure.volume;

import java.util.Arrays;
import java.util.function.UnaryOperator;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.apache.commons.math3.geometry.euclidean.threed.Vector3D;
import org.piecewisefit.internal.core.volume.Cuboid;
import org.piecewisefit.internal.core.volume.Volume;
import org.piecewisefit.result.Mesh;

/**
 * The mesh of the zero of some depths, by surface nets (Gibson 1998). Each cube of eight cell
 * centres through which the zero passes has a vertex, and each two neighbouring centres on
 * different sides have a quadrilateral between them. Every edge is therefore used as often in each
 * direction. Immutable.
 */
final class SurfaceNet implements Mesh {
  private final double[] vertices;
  private final int[] triangles;

  /**
   * The mesh of depths that are negative all over the rim of their box, with its points placed by a
   * map.
   */
  SurfaceNet(Volume depths, UnaryOperator<double[]> place) {
    Cuboid box = depths.box;
    DoubleStream.Builder points = DoubleStream.builder();
    IntStream.Builder corners = IntStream.builder();
    // For each cube, by the index of its first centre: one more than the number of its vertex.
    int[] numbers = new int[box.size()];
    int count = 0;
    for (int i = 0; i + box.stride(2) < numbers.length; i++) {
      for (int axis = 0; axis < 3; axis++) {
        boolean inside = depths.values[i] > 0;
        if (inside != (depths.values[i + box.stride(axis)] > 0)) {
          int u = box.stride((axis + (inside ? 1 : 2)) % 3);
          int v = box.stride((axis + (inside ? 2 : 1)) % 3);
          int[] cubes = {i - u - v, i - v, i, i - u};
          for (int cube : cubes) {
            if (numbers[cube] == 0) {
              numbers[cube] = ++count;
              Arrays.stream(place.apply(vertex(depths, cube))).forEach(points);
            }
          }
          IntStream.of(0, 1, 2, 0, 2, 3).forEach(k -> corners.add(numbers[cubes[k]] - 1));
        }
      }
    }
    vertices = points.build().toArray();
    triangles = corners.build().toArray();
  }

  @Override
  public double[] vertices() {
    return vertices.clone();
  }

  @Override
  public int[] triangles() {
    return triangles.clone();
  }

  double area() {
    double sum = 0;
    for (int k = 0; k < triangles.length; k += 3) {
      Vector3D first = corner(k);
      sum +=
          corner(k + 1).subtract(first).crossProduct(corner(k + 2).subtract(first)).getNorm() / 2;
    }
    return sum;
  }

  private Vector3D corner(int place) {
    int first = 3 * triangles[place];
    return new Vector3D(vertices[first], vertices[first + 1], vertices[first + 2]);
  }

  /** The mean of the zeros on a cube's edges, in cells. */
  private static double[] vertex(Volume depths, int cube) {
    Cuboid box = depths.box;
    double[] sum = new double[3];
    int count = 0;
    for (int corner = 0; corner < 8; corner++) {
      int index =
          cube + (corner & 1) + (corner >> 1 & 1) * box.stride(1) + (corner >> 2) * box.stride(2);
      for (int axis = 0; axis < 3; axis++) {
        float near = depths.values[index];
        float far = (corner >> axis & 1) == 0 ? depths.values[index + box.stride(axis)] : near;
        if ((near > 0) != (far > 0)) {
          count++;
          for (int k = 0; k < 3; k++) {
            sum[k] += k == axis ? near / (near - far) : (corner >> k & 1);
          }
        }
      }
    }
    for (int axis = 0; axis < 3; axis++) {
      sum[axis] = box.coordinate(cube, axis) + 0.5 + sum[axis] / count;
    }
    return sum;
  }
}
