package org.piecewisefit.internal.detect.cells;

import java.util.function.DoubleUnaryOperator;
import org.piecewisefit.internal.core.image.Box;
import org.piecewisefit.internal.core.image.Labels;
import org.piecewisefit.internal.core.image.Raster;

/**
 * Grows seeds over an image along the paths that cross the fewest edges (after Jones, Carpenter and
 * Golland 2005), by Dijkstra's algorithm. Two seeds meet half-way up a step, and in the middle of a
 * bright or a dark line. Immutable.
 */
final class Propagation {
  private static final int[] STEP_X = {-1, 1, 0, 0, -1, 1, -1, 1};
  private static final int[] STEP_Y = {0, 0, -1, 1, -1, -1, 1, 1};

  private static final float DIAGONAL = (float) Math.sqrt(2);

  /** The seed that reached each pixel; 0 if none did. */
  final Labels labels;

  /** The highest value on the path to each pixel. */
  final float[] peaks;

  /**
   * Grows the seeds.
   *
   * @param image its values at the seeds are where their paths begin; no path enters a NaN
   * @param zones a path stays within the pixels of one label, and enters none with label 0
   * @param stiffness the slope that doubles the cost of distance
   * @param unit for each value of the image, the difference in which slopes are measured there
   */
  Propagation(
      Labels seeds, Raster image, Labels zones, double stiffness, DoubleUnaryOperator unit) {
    labels = seeds.copy();
    Box box = seeds.box;
    float[] values = image.values;
    peaks = values.clone();
    float[] costs = new float[values.length];
    float[] tolls = tolls(image, stiffness, unit);
    BucketQueue front = new BucketQueue();
    // The queue's order is not exact, so a pixel is visited again whenever its cost falls.
    boolean[] isVisited = new boolean[values.length];
    for (int i = 0; i < costs.length; i++) {
      costs[i] = seeds.values[i] > 0 ? 0 : Float.POSITIVE_INFINITY;
      if (seeds.values[i] > 0) {
        front.add(i, 0);
      }
    }
    while (!front.isEmpty()) {
      int from = front.remove();
      if (isVisited[from]) {
        continue;
      }
      isVisited[from] = true;
      int x = box.x(from);
      int y = box.y(from);
      for (int k = 0; k < STEP_X.length; k++) {
        int to = from + STEP_Y[k] * box.width + STEP_X[k];
        if (box.contains(x + STEP_X[k], y + STEP_Y[k])
            && costs[to] > costs[from]
            && zones.values[to] > 0
            && zones.values[to] == zones.values[from]) {
          float cost = costs[from] + (k < 4 ? 1 : DIAGONAL) * (tolls[from] + tolls[to]);
          if (cost < costs[to] && !Float.isNaN(values[to])) {
            costs[to] = cost;
            labels.values[to] = labels.values[from];
            peaks[to] = Math.max(peaks[from], values[to]);
            isVisited[to] = false;
            front.add(to, cost);
          }
        }
      }
    }
  }

  /**
   * What one pixel of distance costs. With the square of the slope, one edge outweighs a long
   * stretch of noise.
   */
  private static float[] tolls(Raster image, double stiffness, DoubleUnaryOperator unit) {
    float[] tolls = new float[image.values.length];
    image.box.forEach(
        (x, y, i) -> {
          double alongX = image.at(x + 1, y) - image.at(x - 1, y);
          double alongY = image.at(x, y + 1) - image.at(x, y - 1);
          double squared = (alongX * alongX + alongY * alongY) / 4;
          double own = unit.applyAsDouble(image.values[i]);
          tolls[i] =
              (float)
                  ((stiffness * stiffness + (Double.isNaN(squared) ? 0 : squared)) / (own * own));
        });
    return tolls;
  }
}
