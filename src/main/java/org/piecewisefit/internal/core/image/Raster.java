package org.piecewisefit.internal.core.image;

import java.util.Arrays;
import java.util.function.DoubleUnaryOperator;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.piecewisefit.internal.core.threads.Workers;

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

  /** Assembles a raster from blocks, which are computed in parallel. */
  public static Raster of(Box box, Function<Box, Raster> values, Workers workers) {
    Raster whole = new Raster(box);
    workers.forEach(box.blocks(), block -> values.apply(block).copyTo(whole));
    return whole;
  }

  /** The pixel's value, or NaN outside the box. */
  public float at(int x, int y) {
    return box.contains(x, y) ? values[box.index(x, y)] : Float.NaN;
  }

  /** A copy on another box, with NaN outside this one. */
  public Raster on(Box other) {
    Raster copy = new Raster(other);
    if (!box.contains(other)) {
      Arrays.fill(copy.values, Float.NaN);
    }
    copyTo(copy);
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

  /**
   * A 3 x 3 median filter whose samples lie {@code step} pixels apart. Missing pixels stay missing.
   */
  public Raster median(int step, Workers workers) {
    return of(box, block -> median(step, block), workers);
  }

  /**
   * Bins by two: the means of 2 x 2 pixels, on a box that starts at (0, 0). A mean is missing only
   * if all four pixels are.
   */
  public Raster halve(Workers workers) {
    return of(new Box(0, 0, (box.width + 1) / 2, (box.height + 1) / 2), this::halve, workers);
  }

  private Raster median(int step, Box block) {
    Raster median = on(block);
    float[] near = new float[9];
    block.forEach(
        (x, y, i) -> {
          int count = 0;
          for (int k = 0; k < near.length; k++) {
            near[count] = at(x + step * (k % 3 - 1), y + step * (k / 3 - 1));
            count += Float.isNaN(near[count]) ? 0 : 1;
          }
          Arrays.sort(near, 0, count);
          if (!Float.isNaN(median.values[i])) {
            median.values[i] = (near[(count - 1) / 2] + near[count / 2]) / 2;
          }
        });
    return median;
  }

  private Raster halve(Box block) {
    int width = 2 * block.width;
    float[] fine =
        on(new Box(box.x0 + 2 * block.x0, box.y0 + 2 * block.y0, width, 2 * block.height)).values;
    Raster half = new Raster(block);
    float[] means = half.values;
    for (int y = 0, i = 0; y < block.height; y++) {
      for (int at = 2 * y * width, end = at + width; at < end; at += 2, i++) {
        float sum = fine[at] + fine[at + 1] + fine[at + width] + fine[at + width + 1];
        means[i] = Float.isNaN(sum) ? meanOfFour(fine, at, width) : sum * 0.25f;
      }
    }
    return half;
  }

  /** The mean of those of 2 x 2 pixels that have a value. */
  private static float meanOfFour(float[] values, int first, int width) {
    WeightedMean mean = new WeightedMean();
    for (int k = 0; k < 4; k++) {
      mean.add(values[first + k / 2 * width + k % 2], 1);
    }
    return (float) mean.value();
  }

  /** Copies its values into another raster, where both have pixels. */
  public void copyTo(Raster other) {
    Box both = box.intersect(other.box);
    for (int y = both.y0; y < both.y1() && both.width > 0; y++) {
      System.arraycopy(
          values, box.index(both.x0, y), other.values, other.box.index(both.x0, y), both.width);
    }
  }

  /**
   * Bilinear interpolation at a column and a row, counted from the box's first pixel. The outermost
   * values go on beyond them.
   */
  public double interpolate(double column, double row) {
    double u = Math.max(0, Math.min(box.width - 1, column));
    double v = Math.max(0, Math.min(box.height - 1, row));
    int at = box.width * (int) v + (int) u;
    int right = u > (int) u ? 1 : 0;
    int below = v > (int) v ? box.width : 0;
    double upper = values[at] + (u - (int) u) * (values[at + right] - values[at]);
    double lower =
        values[at + below] + (u - (int) u) * (values[at + below + right] - values[at + below]);
    return upper + (v - (int) v) * (lower - upper);
  }
}
