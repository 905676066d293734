package org.piecewisefit.internal.start;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.piecewisefit.internal.grid.Box;
import org.piecewisefit.internal.grid.Distances;
import org.piecewisefit.internal.grid.Gaussian;
import org.piecewisefit.internal.grid.Labels;
import org.piecewisefit.internal.grid.Quantiles;
import org.piecewisefit.internal.grid.Raster;
import org.piecewisefit.internal.work.Workers;

/**
 * Separates objects that touch.
 *
 * <p>Each object is cut into the hills of its depth times its brightness, so that cuts run through
 * necks and along dark lines. {@link Lobes} then undoes the cuts that too little speaks for.
 */
public final class Splitter {
  /** The smoothing of the brightness for the hills and for judging cuts, in typical radii. */
  private static final double HILL_SMOOTHING = 0.1;

  /** The least smoothing, in pixels. */
  private static final double LEAST_SMOOTHING = 1;

  /** The power of the brightness in the hills. */
  private static final double BRIGHTNESS = 0.7;

  /** No lobe is kept below this share of the area of a disc of the typical radius. */
  private static final double SMALLEST = 0.15;

  /** How far around an object its background is read, in pixels. */
  private static final int AROUND = 6;

  private Splitter() {}

  /** Connected objects 1, 2 and so on, with a label for each lobe that stands apart. */
  public static Labels split(Labels objects, Raster values, double minSize, Workers workers) {
    Box image = values.box;
    Raster depth = Distances.toBackground(objects);
    List<Box> bounds = objects.bounds();
    double radius = typicalRadius(objects, depth, bounds.size());
    double smallest = Math.max(minSize, SMALLEST * Math.PI * radius * radius);
    Labels lobes = objects.copy();
    workers.forEach(
        Workers.indices(bounds.size()),
        k -> {
          Box box = bounds.get(k).grow(2);
          Labels mask = objects.on(box).map(label -> label == k + 1 ? 1 : 0);
          Raster ownDepth = smooth(depth, 0, mask, LEAST_SMOOTHING);
          Raster bright =
              smooth(
                  values,
                  ground(values, objects, box),
                  mask,
                  Math.max(LEAST_SMOOTHING, HILL_SMOOTHING * radius));
          Labels cut = new Lobes(hills(ownDepth, bright), ownDepth, bright, smallest).merged();
          // A pixel's index names its lobe, so that no two objects can choose the same name.
          box.forEach(
              (x, y, i) -> {
                if (cut.values[i] > 0) {
                  int top = cut.values[i] - 1;
                  lobes.values[image.index(x, y)] = 1 + image.index(box.x(top), box.y(top));
                }
              });
        });
    return lobes.components();
  }

  /** The median of the objects' greatest depths, in which a larger object counts for more. */
  private static double typicalRadius(Labels objects, Raster depth, int count) {
    List<double[]> sizes = new ArrayList<>();
    IntStream.range(0, count).forEach(k -> sizes.add(new double[2]));
    for (int i = 0; i < objects.values.length; i++) {
      if (objects.values[i] > 0) {
        double[] size = sizes.get(objects.values[i] - 1);
        size[0] = Math.max(size[0], depth.values[i]);
        size[1]++;
      }
    }
    return Quantiles.median(sizes, size -> size[0], size -> Math.sqrt(size[1]));
  }

  /** The median of the background around an object's box. */
  private static double ground(Raster values, Labels objects, Box box) {
    Raster around = new Raster(box.grow(AROUND));
    around.box.forEach(
        (x, y, i) -> around.values[i] = objects.at(x, y) == 0 ? values.at(x, y) : Float.NaN);
    double median = Quantiles.of(around.values, 0.5);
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
      while (up[up[i]] != up[i]) {
        up[i] = up[up[i]];
      }
      hills.values[i] = Double.isNaN(relief[i]) ? 0 : up[i] + 1;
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
