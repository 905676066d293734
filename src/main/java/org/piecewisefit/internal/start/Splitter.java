package org.piecewisefit.internal.start;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.stream.IntStream;
import org.piecewisefit.internal.grid.Box;
import org.piecewisefit.internal.grid.Distances;
import org.piecewisefit.internal.grid.Gaussian;
import org.piecewisefit.internal.grid.Labels;
import org.piecewisefit.internal.grid.Quantiles;
import org.piecewisefit.internal.grid.Raster;
import org.piecewisefit.internal.grid.Runs;
import org.piecewisefit.internal.work.Workers;

/**
 * Separates objects that touch.
 *
 * <p>Each object is cut into the hills of its depth times its brightness, so that cuts run through
 * necks and along dark lines. {@link Lobes} then undoes the cuts that too little speaks for.
 */
public final class Splitter {
  /** The smoothing of the brightness, in typical radii. */
  private static final double SMOOTHING = 0.1;

  /** The least smoothing, and the most, past which it costs much and changes little, in pixels. */
  private static final double LEAST_SMOOTHING = 1;

  private static final double MOST_SMOOTHING = 24;

  /** The power of the brightness in the hills. */
  private static final double BRIGHTNESS = 0.7;

  /** No lobe is kept below this share of the area of a disc of the typical radius. */
  private static final double SMALLEST = 0.15;

  /** How far around an object its background is read, in pixels. */
  private static final int AROUND = 6;

  private Splitter() {}

  /** Connected objects 1, 2 and so on, with a label for each lobe that stands apart. */
  public static Runs split(Runs objects, Raster values, double minSize, Workers workers) {
    List<Box> bounds = objects.bounds();
    List<Integer> all = Workers.indices(bounds.size());
    // The typical radius is a median of the greatest depths, in which a larger object counts more.
    List<Double> deepest = workers.map(all, k -> deepest(objects.on(bounds.get(k).grow(2)), k + 1));
    int[] areas = objects.areas();
    double radius = Quantiles.median(all, deepest::get, k -> Math.sqrt(areas[k + 1]));
    double smallest = Math.max(minSize, SMALLEST * Math.PI * radius * radius);
    double sigma = Math.max(LEAST_SMOOTHING, Math.min(MOST_SMOOTHING, SMOOTHING * radius));
    List<Runs> layers = new ArrayList<>(Collections.singletonList(objects));
    layers.addAll(
        workers.map(
            all,
            k -> {
              Box box = bounds.get(k).grow(2);
              Labels mask = objects.on(box).map(label -> label == k + 1 ? 1 : 0);
              Raster depth =
                  smooth(Distances.toBackground(objects.on(box)), 0, mask, LEAST_SMOOTHING);
              double ground = ground(values, objects.on(box.grow(AROUND)));
              Raster bright = smooth(values, ground, mask, sigma);
              Labels cut = new Lobes(hills(depth, bright), depth, bright, smallest).merged();
              // A pixel's index names its lobe, so that no two objects can choose the same name.
              return new Runs(cut)
                  .map(
                      top ->
                          top == 0
                              ? Labels.NONE
                              : 1 + values.box.index(box.x(top - 1), box.y(top - 1)));
            }));
    return Runs.overlay(objects.box, layers, workers).components();
  }

  /** The greatest distance of an object's pixels from the background. */
  private static double deepest(Labels near, int label) {
    float[] depths = Distances.toBackground(near).values;
    return IntStream.range(0, depths.length)
        .mapToDouble(i -> near.values[i] == label ? depths[i] : 0)
        .max()
        .orElse(0);
  }

  /** The median of the background among some labels. */
  private static double ground(Raster values, Labels near) {
    float[] around = new float[near.values.length];
    near.box.forEach((x, y, i) -> around[i] = near.values[i] == 0 ? values.at(x, y) : Float.NaN);
    double median = Quantiles.of(around, 0.5);
    return Double.isNaN(median) ? 0 : median;
  }

  /** Within a mask, the smoothed values' distance from a level; NaN outside it. */
  private static Raster smooth(Raster values, double level, Labels mask, double sigma) {
    Raster own = new Raster(mask.box);
    mask.box.forEach((x, y, i) -> own.values[i] = mask.values[i] > 0 ? values.at(x, y) : Float.NaN);
    Raster smooth = new Raster(own.box, new Gaussian(own, sigma).smooth(own.values));
    own.box.forEach((x, y, i) -> smooth.values[i] = (float) Math.abs(smooth.values[i] - level));
    return smooth;
  }

  /** For each pixel with a value, one more than the index of the top that it climbs to. */
  private static Labels hills(Raster depth, Raster bright) {
    Box box = depth.box;
    double[] relief = new double[box.size()];
    Arrays.setAll(relief, i -> depth.values[i] * Math.pow(bright.values[i], BRIGHTNESS));
    int[] up = new int[relief.length];
    Arrays.setAll(up, i -> Double.isNaN(relief[i]) ? i : highest(relief, i, box.width));
    Labels hills = new Labels(box);
    for (int i = 0; i < up.length; i++) {
      int top = i;
      for (; up[top] != top; top = up[top]) {
        up[top] = up[up[top]];
      }
      hills.values[i] = Double.isNaN(relief[i]) ? 0 : top + 1;
    }
    return hills;
  }

  private static int highest(double[] relief, int pixel, int width) {
    int highest = pixel;
    for (int next : new int[] {pixel - 1, pixel + 1, pixel - width, pixel + width}) {
      if (relief[next] > relief[highest] || (relief[next] == relief[highest] && next < highest)) {
        highest = next;
      }
    }
    return highest;
  }
}
