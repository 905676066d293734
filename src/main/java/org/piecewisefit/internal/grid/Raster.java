package org.piecewisefit.internal.grid;

import java.util.Arrays;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;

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

  /** A copy on a box within this one. */
  public Raster on(Box part) {
    Raster copy = new Raster(part);
    for (int y = part.y0; y < part.y1(); y++) {
      System.arraycopy(
          values, box.index(part.x0, y), copy.values, part.index(part.x0, y), part.width);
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
  public Raster halve() {
    Raster half = new Raster(new Box(0, 0, (box.width + 1) / 2, (box.height + 1) / 2));
    half.box.forEach(
        (x, y, index) -> {
          float sum = 0;
          int count = 0;
          for (int k = 0; k < 4; k++) {
            float value = at(box.x0 + 2 * x + k % 2, box.y0 + 2 * y + k / 2);
            if (!Float.isNaN(value)) {
              sum += value;
              count++;
            }
          }
          half.values[index] = sum / count;
        });
    return half;
  }
}
