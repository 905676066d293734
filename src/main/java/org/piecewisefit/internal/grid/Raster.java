package org.piecewisefit.internal.grid;

import java.util.Arrays;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;
import org.piecewisefit.internal.work.Workers;

/** One value for each pixel of a box. NaN stands for a missing value. */
public final class Raster {
  public final Box box;
  public final float[] values;

  /** A raster of zeros. */
  public Raster(Box box) {
    this(box, new float[box.size()]);
  }

  /** A view of the given array. */
  public Raster(Box box, float[] values) {
    this.box = box;
    this.values = values;
  }

  /** The pixel's value, or NaN outside the box. */
  public float at(int x, int y) {
    return box.contains(x, y) ? values[box.index(x, y)] : Float.NaN;
  }

  /** A copy on another box. */
  public Raster on(Box other) {
    Raster copy = new Raster(other);
    if (!box.contains(other)) {
      Arrays.fill(copy.values, Float.NaN);
    }
    Box both = box.intersect(other);
    for (int y = both.y0; y < both.y1() && both.width > 0; y++) {
      System.arraycopy(
          values, box.index(both.x0, y), copy.values, other.index(both.x0, y), both.width);
    }
    return copy;
  }

  /** Whether any pixel of a box within this one has a value. */
  public boolean hasValue(Box part) {
    return IntStream.range(0, part.size()).anyMatch(i -> !Float.isNaN(at(part.x(i), part.y(i))));
  }

  /** A copy with each value changed. */
  public Raster map(DoubleUnaryOperator change) {
    Raster changed = new Raster(box);
    for (int i = 0; i < values.length; i++) {
      changed.values[i] = (float) change.applyAsDouble(values[i]);
    }
    return changed;
  }

  /** For each pixel with a value, the median of three by three that lie {@code step} apart. */
  public Raster median(int step) {
    Raster median = new Raster(box);
    float[] near = new float[9];
    box.forEach(
        (x, y, i) -> {
          int count = 0;
          for (int k = 0; k < near.length; k++) {
            near[count] = at(x + step * (k % 3 - 1), y + step * (k / 3 - 1));
            count += Float.isNaN(near[count]) ? 0 : 1;
          }
          Arrays.sort(near, 0, count);
          median.values[i] =
              Float.isNaN(values[i]) ? Float.NaN : (near[(count - 1) / 2] + near[count / 2]) / 2;
        });
    return median;
  }

  /**
   * The means of blocks of two by two pixels, counted from the box's corner. A block with no value
   * is missing.
   */
  public Raster halve(Workers workers) {
    Raster half = new Raster(new Box(0, 0, (box.width + 1) / 2, (box.height + 1) / 2));
    workers.forEach(Workers.indices(half.box.height), y -> halve(y, half));
    return half;
  }

  private void halve(int y, Raster half) {
    int width = half.box.width;
    float[] rows = on(new Box(box.x0, box.y0 + 2 * y, 2 * width, 2)).values;
    for (int x = 0; x < width; x++) {
      float sum = 0;
      int count = 0;
      for (int k = 0; k < 4; k++) {
        float value = rows[2 * (x + k / 2 * width) + k % 2];
        if (!Float.isNaN(value)) {
          sum += value;
          count++;
        }
      }
      half.values[y * width + x] = sum / count;
    }
  }
}
