package org.piecewisefit.internal.core.volume;

import java.util.Arrays;
import java.util.function.DoubleUnaryOperator;
import org.piecewisefit.internal.core.image.Vectors;

/** One value for each voxel of a box. NaN stands for a missing value. */
public final class Volume {
  public final Cuboid box;
  public final float[] values;

  /** A volume of zeros. */
  public Volume(Cuboid box) {
    this(box, new float[box.size()]);
  }

  /** A view of the given array. */
  public Volume(Cuboid box, float[] values) {
    this.box = box;
    this.values = values;
  }

  /** A copy on another box, with a given value outside this one. */
  public Volume on(Cuboid other, float outside) {
    Volume copy = new Volume(other);
    if (outside != 0 && box.intersect(other).size() < other.size()) {
      Arrays.fill(copy.values, outside);
    }
    box.forEachRow(
        other, (own, theirs, count) -> System.arraycopy(values, own, copy.values, theirs, count));
    return copy;
  }

  public Volume copy() {
    return new Volume(box, values.clone());
  }

  /** A copy with a given value where this one has none. */
  public Volume filled(float value) {
    Volume filled = copy();
    for (int i = 0; i < values.length; i++) {
      if (Float.isNaN(values[i])) {
        filled.values[i] = value;
      }
    }
    return filled;
  }

  /** A copy with each value changed. */
  public Volume map(DoubleUnaryOperator change) {
    Volume changed = new Volume(box);
    for (int i = 0; i < values.length; i++) {
      changed.values[i] = (float) change.applyAsDouble(values[i]);
    }
    return changed;
  }

  /** A copy with each voxel divided into so many equal cells along each axis. */
  public Volume divide(int... cells) {
    return SeparableFilter.enlarging(
            axis ->
                new AxisFilter(
                    axis, box, box.divide(cells), k -> k / cells[axis], k -> new float[] {1}))
        .apply(this);
  }

  public double sum() {
    double sum = 0;
    for (float value : values) {
      sum += value;
    }
    return sum;
  }

  /** Visits the voxels whose value exceeds a level. */
  public void forEachAbove(double level, Cuboid.Visitor visitor) {
    int width = box.length(0);
    for (int z = box.min(2), row = 0; z < box.end(2); z++) {
      for (int y = box.min(1); y < box.end(1); y++, row += width) {
        for (int k = 0; k < width; k++) {
          if (values[row + k] > level) {
            visitor.visit(box.min(0) + k, y, z, row + k);
          }
        }
      }
    }
  }

  /** The greatest value. None may be missing. */
  public float max() {
    float max = Float.NEGATIVE_INFINITY;
    for (float value : values) {
      max = value > max ? value : max;
    }
    return max;
  }

  /**
   * The means over blocks of so many voxels along each axis, on a box that begins at the origin.
   * The last voxels go on to fill the last blocks.
   */
  public Volume bin(int... sides) {
    Cuboid from = new Cuboid(axis -> 0, box::length);
    Cuboid blocks = new Cuboid(axis -> 0, axis -> (box.length(axis) - 1) / sides[axis] + 1);
    return SeparableFilter.shrinking(
            axis -> AxisFilter.gaussian(axis, from, from, blocks, sides[axis], 0))
        .apply(new Volume(from, values));
  }

  /** Adds a multiple of another volume where the two overlap, and returns this one. */
  public Volume add(Volume other, float factor) {
    if (isOn(other.box)) {
      Vectors.add(values, factor, other.values);
      return this;
    }
    box.forEachRow(
        other.box,
        (own, theirs, count) -> {
          for (int i = 0; i < count; i++) {
            values[own + i] += factor * other.values[theirs + i];
          }
        });
    return this;
  }

  /** Multiplies by a factor, and returns this one. */
  public Volume scale(float factor) {
    for (int i = 0; i < values.length; i++) {
      values[i] *= factor;
    }
    return this;
  }

  /** The products with the values of a volume on the same box. */
  public Volume times(Volume other) {
    return copy().multiply(other);
  }

  /** Multiplies by the values of another volume where the two overlap, and returns this one. */
  public Volume multiply(Volume other) {
    float[] factors = other.values;
    box.forEachRow(
        other.box,
        (own, theirs, count) -> {
          for (int i = 0; i < count; i++) {
            values[own + i] *= factors[theirs + i];
          }
        });
    return this;
  }

  private boolean isOn(Cuboid other) {
    return other.size() == values.length && box.intersect(other).size() == values.length;
  }

  /** The sum of the products with the values of a volume on the same box. */
  public double dot(Volume other) {
    float[] theirs = other.values;
    double sum = 0;
    int i = 0;
    for (; i + 3 < values.length; i += 4) {
      sum +=
          (values[i] * theirs[i] + values[i + 1] * theirs[i + 1])
              + (values[i + 2] * theirs[i + 2] + values[i + 3] * theirs[i + 3]);
    }
    for (; i < values.length; i++) {
      sum += values[i] * theirs[i];
    }
    return sum;
  }

  /**
   * The difference per voxel along an axis: a central one, or a one-sided one on the box's face.
   */
  public float slope(int index, int coordinate, int axis) {
    int back = coordinate > box.min(axis) ? 1 : 0;
    int ahead = coordinate + 1 < box.end(axis) ? 1 : 0;
    int stride = box.stride(axis);
    return (values[index + ahead * stride] - values[index - back * stride])
        / Math.max(1, back + ahead);
  }

  /**
   * Trilinear interpolation between the voxels' centres. The outermost values go on beyond them.
   */
  public double interpolate(double x, double y, double z) {
    double w = clamp(z, 2);
    int plane = (int) w;
    double near = inPlane(clamp(x, 0), clamp(y, 1), plane);
    return w > plane
        ? near + (w - plane) * (inPlane(clamp(x, 0), clamp(y, 1), plane + 1) - near)
        : near;
  }

  private double clamp(double position, int axis) {
    return Math.max(0, Math.min(box.length(axis) - 1, position - 0.5 - box.min(axis)));
  }

  private double inPlane(double u, double v, int plane) {
    int row = (int) v;
    int first = (plane * box.length(1) + row) * box.length(0);
    double near = inRow(u, first);
    return v > row ? near + (v - row) * (inRow(u, first + box.length(0)) - near) : near;
  }

  private double inRow(double u, int first) {
    int column = (int) u;
    double near = values[first + column];
    return u > column ? near + (u - column) * (values[first + column + 1] - near) : near;
  }
}
