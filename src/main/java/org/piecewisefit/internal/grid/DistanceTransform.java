package org.piecewisefit.internal.grid;

/**
 * The exact Euclidean distance transform, by columns and then by rows. Its time for a pixel is
 * proportional to the distance, which suits shapes that are a few tens of pixels thick.
 */
public final class DistanceTransform {
  private DistanceTransform() {}

  /**
   * For each pixel, the distance to the nearest with label 0; at least the box's size if there is
   * none.
   */
  public static Raster toBackground(Labels labels) {
    Box box = labels.box;
    Raster distances = new Raster(box);
    float[] values = distances.values;
    float far = (float) box.width + box.height;
    for (int i = 0; i < values.length; i++) {
      values[i] = labels.values[i] == 0 ? 0 : i < box.width ? far : values[i - box.width] + 1;
    }
    for (int i = values.length - box.width - 1; i >= 0; i--) {
      values[i] = Math.min(values[i], values[i + box.width] + 1);
    }
    float[] line = new float[box.width];
    for (int row = 0; row < values.length; row += box.width) {
      System.arraycopy(values, row, line, 0, box.width);
      transformRow(line, values, row);
    }
    return distances;
  }

  /** Combines the distances within the columns. The search ends where no column can be nearer. */
  private static void transformRow(float[] vertical, float[] values, int first) {
    int last = vertical.length - 1;
    for (int x = 0; x <= last; x++) {
      float least = vertical[x] * vertical[x];
      for (int dx = 1; dx * dx < least && dx <= last; dx++) {
        float left = vertical[Math.max(0, x - dx)];
        float right = vertical[Math.min(last, x + dx)];
        float nearer = left < right ? left : right;
        float square = dx * dx + nearer * nearer;
        least = square < least ? square : least;
      }
      values[first + x] = (float) Math.sqrt(least);
    }
  }
}
