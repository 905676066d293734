package org.piecewisefit.internal.detect.cells;

import java.util.function.DoubleUnaryOperator;
import org.piecewisefit.internal.core.image.Box;
import org.piecewisefit.internal.core.image.Labels;
import org.piecewisefit.internal.core.image.Quantiles;
import org.piecewisefit.internal.core.image.Raster;

/** Grows seeds over an image along the cheapest paths, by Dijkstra's algorithm. Immutable. */
final class Propagation {
  private static final int[] STEP_X = {-1, 1, 0, 0, -1, 1, -1, 1};
  private static final int[] STEP_Y = {0, 0, -1, 1, -1, -1, 1, 1};
  private static final float DIAGONAL = (float) Math.sqrt(2);

  /** The seed that reached each pixel; 0 if none did. */
  final Labels labels;

  /** The highest and the lowest value on the path to each pixel. */
  final float[] peaks;

  final float[] troughs;

  /** The most by which that path has risen again after a trough. */
  final float[] rebounds;

  /**
   * Grows the seeds.
   *
   * @param image its values at the seeds are where their paths begin; no path enters a NaN
   * @param zones a path stays within the pixels of one label, and enters none with label 0
   */
  Propagation(Labels seeds, Raster image, Labels zones, PathCost path) {
    labels = seeds.copy();
    Box box = seeds.box;
    float[] values = image.values;
    peaks = values.clone();
    troughs = values.clone();
    rebounds = new float[values.length];
    float[] costs = new float[values.length];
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
      for (int k = 0; k < STEP_X.length && !isVisited[from]; k++) {
        int to = from + STEP_Y[k] * box.width + STEP_X[k];
        if (box.contains(box.x(from) + STEP_X[k], box.y(from) + STEP_Y[k])
            && costs[to] > costs[from]
            && zones.values[to] > 0
            && zones.values[to] == zones.values[from]) {
          float cost = path.extended(costs[from], from, to, k < 4 ? 1 : DIAGONAL);
          if (cost < costs[to] && !Float.isNaN(values[to])) {
            costs[to] = cost;
            labels.values[to] = labels.values[from];
            peaks[to] = Math.max(peaks[from], values[to]);
            troughs[to] = Math.min(troughs[from], values[to]);
            rebounds[to] = Math.max(rebounds[from], values[to] - troughs[to]);
            isVisited[to] = false;
            front.add(to, cost);
          }
        }
      }
      isVisited[from] = true;
    }
  }

  /** A path costs the depth of its darkest pixel, so seeds meet in valleys (a seeded watershed). */
  static PathCost deepestValley(Raster image) {
    // The queue sorts small costs most finely, and the dark values need that least.
    float top = (float) Quantiles.of(image.values, 0.999);
    return (cost, from, to, length) -> Math.max(cost, top - image.values[to]);
  }

  /**
   * A path costs the edges that it crosses (after Jones, Carpenter and Golland 2005). Seeds meet
   * half-way up a step, and in the middle of a bright or a dark line. With the square of the slope,
   * one edge outweighs a long stretch of noise.
   *
   * @param stiffness the slope that doubles the cost of distance
   * @param unit for each value of the image, the difference in which slopes are measured there
   */
  static PathCost edges(Raster image, double stiffness, DoubleUnaryOperator unit) {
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
    return (cost, from, to, length) -> cost + length * (tolls[from] + tolls[to]);
  }

  /** The cost of a path. It never falls as the path grows. */
  interface PathCost {
    /** That after one more step of some length, between two pixels by their indices. */
    float extended(float cost, int from, int to, float length);
  }
}
