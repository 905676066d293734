package org.piecewisefit.internal.core.image;

/**
 * The exact Euclidean distance transform, by columns and then by rows (Felzenszwalb and
 * Huttenlocher 2012).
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
    int width = box.width;
    int[] objects = labels.values;
    for (int i = 0; i < values.length; i++) {
      values[i] = objects[i] == 0 ? 0 : i < width ? far : values[i - width] + 1;
    }
    for (int i = values.length - width - 1; i >= 0; i--) {
      float below = values[i + width] + 1;
      values[i] = below < values[i] ? below : values[i];
    }
    Parabolas envelope = new Parabolas(width);
    for (int row = 0; row < values.length; row += width) {
      // No pixel is nearest to one beyond a zero, so each run is done by itself, with the zeros at
      // its ends.
      for (int from = row, end = row + width, to; from < end; from = to + 1) {
        for (to = from; to < end && values[to] > 0; ) {
          to++;
        }
        if (to > from) {
          envelope.transform(values, Math.max(row, from - 1), Math.min(end, to + 1));
        }
      }
    }
    return distances;
  }

  /** The radius of the largest disc that has no pixel of the background or of another object. */
  public static double inradius(LabelRuns labels, int label, Box bounds) {
    Labels own = labels.on(bounds.grow(1)).map(k -> k == label || k == Labels.NONE ? 1 : 0);
    float[] distances = toBackground(own).values;
    float most = 1;
    for (float distance : distances) {
      most = distance > most ? distance : most;
    }
    return most;
  }

  /** The lower envelope of the parabolas of squared distance, one for each column. */
  private static final class Parabolas {
    /**
     * For each parabola of the envelope: its column, its value at column 0, and where it begins to
     * be the lowest.
     */
    private final int[] columns;

    private final double[] heights;
    private final double[] starts;

    Parabolas(int width) {
      columns = new int[width];
      heights = new double[width];
      starts = new double[width];
    }

    /** Replaces a range of distances within the columns by those in the plane. */
    void transform(float[] values, int from, int to) {
      int last = -1;
      for (int x = 0; x < to - from; x++) {
        double height = (double) values[from + x] * values[from + x] + (double) x * x;
        while (last >= 0 && height - heights[last] <= 2 * starts[last] * (x - columns[last])) {
          last--;
        }
        double start = last < 0 ? 0 : (height - heights[last]) / (2 * (x - columns[last]));
        columns[++last] = x;
        heights[last] = height;
        starts[last] = start;
      }
      for (int x = to - from - 1; x >= 0; x--) {
        while (starts[last] > x) {
          last--;
        }
        values[from + x] = (float) Math.sqrt(heights[last] + (double) x * (x - 2 * columns[last]));
      }
    }
  }
}
