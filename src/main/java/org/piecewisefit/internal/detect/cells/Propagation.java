package org.piecewisefit.internal.detect.cells;

import org.piecewisefit.internal.core.image.Labels;
import org.piecewisefit.internal.core.image.Raster;
import org.piecewisefit.internal.core.image.Box;

import java.util.PriorityQueue;

/**
 * Grows seeds over an image along the paths on which its value changes least (Jones, Carpenter and Golland 2005), by Dijkstra's algorithm.
 * Two seeds meet half-way up a step, and in the middle of a bright or a dark line. Immutable.
 */
final class Propagation {
private static final int[] STEP_X = {-1, 1, 0, 0, -1, 1, -1, 1};
private static final int[] STEP_Y = {0, 0, -1, 1, -1, -1, 1, 1};

/** The seed that reached each pixel; 0 if none did. */
final Labels labels;

/** The highest value on the path to each pixel. */
final float[] peaks;

/**
 * Grows the seeds.
 *
 * @param image its values at the seeds are where their paths begin; no path enters a NaN
 * @param zones a path stays within the pixels of one label, and enters none with label 0
 * @param stiffness the change of value that costs as much as one pixel of distance
 */
Propagation(Labels seeds, Raster image, Labels zones, double stiffness) {
 labels = seeds.copy();
 Box box = seeds.box;
 float[] values = image.values;
 peaks = values.clone();
 float[] costs = new float[values.length];
 // An entry holds a cost's bits, which sort as the cost does, above a pixel's index.
 PriorityQueue<Long> front = new PriorityQueue<>();
 for (int i = 0; i < costs.length; i++) {
  costs[i] = seeds.values[i] > 0 ? 0 : Float.POSITIVE_INFINITY;
  if (seeds.values[i] > 0) {
   front.add((long) i);
  }
 }
 while (!front.isEmpty()) {
  long entry = front.remove();
  int from = (int) entry;
  if (Float.intBitsToFloat((int) (entry >>> 32)) > costs[from]) {
   continue;
  }
  int x = box.x(from);
  int y = box.y(from);
  for (int k = 0; k < STEP_X.length; k++) {
   int to = from + STEP_Y[k] * box.width + STEP_X[k];
   if (box.contains(x + STEP_X[k], y + STEP_Y[k]) && costs[to] > costs[from] && zones.values[to] > 0 && zones.values[to] == zones.values[from]) {
    double change = values[to] - values[from];
    float cost = costs[from] + (float) Math.sqrt(change * change + (k < 4 ? 1 : 2) * stiffness * stiffness);
    if (cost < costs[to]) {
     costs[to] = cost;
     labels.values[to] = labels.values[from];
     peaks[to] = Math.max(peaks[from], values[to]);
     front.add((long) Float.floatToIntBits(cost) << 32 | to);
    }
   }
  }
 }
}
}
