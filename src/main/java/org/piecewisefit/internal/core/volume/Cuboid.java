package org.piecewisefit.internal.core.volume;

import java.util.Arrays;
import java.util.function.IntUnaryOperator;

/**
 * A box of voxels. The axes 0, 1 and 2 are x, y and z. Arrays on it run along x first. Immutable.
 */
public final class Cuboid {
  private final int[] min = new int[3];
  private final int[] length = new int[3];

  /** The voxels from a first one up to, but not including, an end, along each axis. */
  public Cuboid(IntUnaryOperator first, IntUnaryOperator end) {
    Arrays.setAll(min, first);
    Arrays.setAll(length, axis -> Math.max(0, end.applyAsInt(axis) - min[axis]));
  }

  /** The box with the given lengths that begins at the origin. */
  public static Cuboid of(int... lengths) {
    return new Cuboid(axis -> 0, axis -> lengths[axis]);
  }

  public int min(int axis) {
    return min[axis];
  }

  public int end(int axis) {
    return min[axis] + length[axis];
  }

  public int length(int axis) {
    return length[axis];
  }

  public int size() {
    return length[0] * length[1] * length[2];
  }

  /** The step of an index along an axis. */
  public int stride(int axis) {
    return axis == 0 ? 1 : axis == 1 ? length[0] : length[0] * length[1];
  }

  public int index(int x, int y, int z) {
    return ((z - min[2]) * length[1] + y - min[1]) * length[0] + x - min[0];
  }

  /** The coordinate of an index along an axis. */
  public int coordinate(int index, int axis) {
    return min[axis] + index / stride(axis) % length[axis];
  }

  public boolean contains(int x, int y, int z) {
    return x >= min[0] && x < end(0) && y >= min[1] && y < end(1) && z >= min[2] && z < end(2);
  }

  /** The box with a margin along each axis. */
  public Cuboid grow(IntUnaryOperator margin) {
    return new Cuboid(
        axis -> min[axis] - margin.applyAsInt(axis), axis -> end(axis) + margin.applyAsInt(axis));
  }

  public Cuboid intersect(Cuboid other) {
    return new Cuboid(
        axis -> Math.max(min[axis], other.min[axis]), axis -> Math.min(end(axis), other.end(axis)));
  }

  /** The same space, with each voxel divided into so many cells along each axis. */
  public Cuboid divide(int... cells) {
    return new Cuboid(axis -> min[axis] * cells[axis], axis -> end(axis) * cells[axis]);
  }

  /** The box with another range along one axis. */
  public Cuboid with(int along, int first, int count) {
    return new Cuboid(
        axis -> axis == along ? first : min[axis],
        axis -> axis == along ? first + count : end(axis));
  }

  public void forEach(Visitor visitor) {
    int index = 0;
    for (int z = min[2]; z < end(2); z++) {
      for (int y = min[1]; y < end(1); y++) {
        for (int x = min[0]; x < end(0); x++) {
          visitor.visit(x, y, z, index++);
        }
      }
    }
  }

  /** Visits each row that this box shares with another. */
  public void forEachRow(Cuboid other, RowVisitor visitor) {
    Cuboid both = intersect(other);
    for (int z = both.min[2]; z < both.end(2) && both.length[0] > 0; z++) {
      for (int y = both.min[1]; y < both.end(1); y++) {
        visitor.visit(index(both.min[0], y, z), other.index(both.min[0], y, z), both.length[0]);
      }
    }
  }

  /** Receives a voxel and its index. */
  public interface Visitor {
    void visit(int x, int y, int z, int index);
  }

  /** Receives a row's first index in this box and in the other, and its length. */
  public interface RowVisitor {
    void visit(int own, int other, int count);
  }
}
