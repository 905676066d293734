package org.piecewisefit.internal.core.optics;

import org.piecewisefit.internal.core.image.Box;

/**
 * Weights that are the product of a function of x and a function of y. Several rows are done at a
 * time, which saves loads and loop tests.
 */
final class OuterProduct implements Footprint {
  private final float[] alongX;
  private final float[] alongY;
  private final Box reach;
  private final int first;
  private final int stride;

  /**
   * Weights on the pixels of one box, which lie within the box of the arrays that they are used on.
   */
  OuterProduct(float[] alongX, float[] alongY, Box reach, Box on) {
    this.alongX = alongX;
    this.alongY = alongY;
    this.reach = reach;
    first = on.index(reach.x0, reach.y0);
    stride = on.width;
  }

  @Override
  public Box box() {
    return reach;
  }

  @Override
  public void addTo(float[] values, double factor) {
    float[] across = alongX;
    int width = reach.width;
    int j = 0;
    int at = first;
    for (int step = stride; j + 3 <= reach.height; j += 3, at += 3 * step) {
      float upper = (float) factor * alongY[j];
      float middle = (float) factor * alongY[j + 1];
      float lower = (float) factor * alongY[j + 2];
      for (int i = 0, a = at, b = a + step, c = b + step; i < width; i++, a++, b++, c++) {
        float weight = across[i];
        values[a] += upper * weight;
        values[b] += middle * weight;
        values[c] += lower * weight;
      }
    }
    for (; j < reach.height; j++, at += stride) {
      float row = (float) factor * alongY[j];
      for (int i = 0; i < width; i++) {
        values[at + i] += row * across[i];
      }
    }
  }

  @Override
  public double sum(float[] values) {
    float[] across = alongX;
    int width = reach.width;
    double sum = 0;
    for (int j = 0, at = first; j < reach.height; j += 2, at += 2 * stride) {
      boolean hasNext = j + 1 < reach.height;
      int next = hasNext ? at + stride : at;
      float upper = 0;
      float lower = 0;
      for (int i = 0; i < width; i++) {
        float weight = across[i];
        upper += weight * values[at + i];
        lower += weight * values[next + i];
      }
      sum += alongY[j] * upper + (hasNext ? alongY[j + 1] * lower : 0);
    }
    return sum;
  }
}
