package org.piecewisefit.internal.grid;

import java.util.Arrays;

/** The exact Euclidean distance transform, by the lower envelope of parabolas. */
public final class DistanceTransform {
  private DistanceTransform() {}

  /** For each pixel, the distance to the nearest with label 0; the box's size if there is none. */
  public static Raster toBackground(Labels labels) {
    Box box = labels.box;
    float far = (float) Math.pow(box.width + box.height, 2);
    Raster squares = new Raster(box);
    box.forEach((x, y, i) -> squares.values[i] = labels.values[i] == 0 ? 0 : far);
    for (int x = 0; x < box.width; x++) {
      transform(squares.values, x, box.width, box.height);
    }
    for (int y = 0; y < box.height; y++) {
      transform(squares.values, y * box.width, 1, box.width);
    }
    box.forEach((x, y, i) -> squares.values[i] = (float) Math.sqrt(squares.values[i]));
    return squares;
  }

  private static void transform(float[] values, int first, int stride, int count) {
    double[] height = new double[count];
    Arrays.setAll(height, k -> values[first + k * stride]);
    int[] apex = new int[count];
    double[] from = new double[count];
    int top = 0;
    from[0] = Double.NEGATIVE_INFINITY;
    for (int k = 1; k < count; k++) {
      while (crossing(height, apex[top], k) <= from[top]) {
        top--;
      }
      from[top + 1] = crossing(height, apex[top], k);
      apex[++top] = k;
    }
    for (int k = count - 1; k >= 0; k--) {
      while (from[top] > k) {
        top--;
      }
      values[first + k * stride] = (float) (height[apex[top]] + Math.pow(k - apex[top], 2));
    }
  }

  private static double crossing(double[] height, int a, int b) {
    return ((height[b] - height[a]) / (b - a) + a + b) / 2;
  }
}
