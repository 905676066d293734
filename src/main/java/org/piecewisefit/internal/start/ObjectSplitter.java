package org.piecewisefit.internal.start;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.stream.IntStream;
import org.piecewisefit.internal.grid.Box;
import org.piecewisefit.internal.grid.DistanceTransform;
import org.piecewisefit.internal.grid.GaussianFilter;
import org.piecewisefit.internal.grid.LabelRuns;
import org.piecewisefit.internal.grid.Labels;
import org.piecewisefit.internal.grid.Quantiles;
import org.piecewisefit.internal.grid.Raster;
import org.piecewisefit.internal.grid.Watershed;
import org.piecewisefit.internal.work.Workers;

/**
 * Separates objects that touch, by a watershed of the distance transform times the brightness. Cuts
 * then run through necks and along dark lines. {@link LobeMerger} removes those with too little
 * evidence.
 */
public final class ObjectSplitter {
  /** The smoothing of the brightness, in typical radii. */
  private static final double SMOOTHING = 0.1;

  /** The least smoothing, and the most, past which it costs much and changes little, in pixels. */
  private static final double LEAST_SMOOTHING = 1;

  private static final double MOST_SMOOTHING = 24;

  /** The power of the brightness in that product. */
  private static final double BRIGHTNESS = 0.7;

  /** No lobe is kept below this share of the area of a disc of the typical radius. */
  private static final double SMALLEST = 0.15;

  /** How far around an object its background is read, in pixels. */
  private static final int AROUND = 6;

  private ObjectSplitter() {}

  /** Connected objects 1, 2 and so on, with a label for each lobe that stands apart. */
  public static LabelRuns split(LabelRuns objects, Raster values, double minSize, Workers workers) {
    List<Box> bounds = objects.bounds();
    List<Integer> all = Workers.indices(bounds.size());
    // The typical radius is a median of the greatest depths, in which a larger object counts more.
    List<Double> deepest = workers.map(all, k -> deepest(objects.on(bounds.get(k).grow(2)), k + 1));
    int[] areas = objects.areas();
    double radius = Quantiles.median(all, deepest::get, k -> Math.sqrt(areas[k + 1]));
    double smallest = Math.max(minSize, SMALLEST * Math.PI * radius * radius);
    double sigma = Math.max(LEAST_SMOOTHING, Math.min(MOST_SMOOTHING, SMOOTHING * radius));
    List<LabelRuns> layers = new ArrayList<>(Collections.singletonList(objects));
    layers.addAll(
        workers.map(
            all,
            k -> {
              Box box = bounds.get(k).grow(2);
              Labels mask = objects.on(box).map(label -> label == k + 1 ? 1 : 0);
              Raster depth =
                  smooth(DistanceTransform.toBackground(objects.on(box)), 0, mask, LEAST_SMOOTHING);
              double background = background(values, objects.on(box.grow(AROUND)));
              Raster bright = smooth(values, background, mask, sigma);
              Labels cut = new LobeMerger(hills(depth, bright), depth, bright, smallest).merged();
              // The index of its top pixel gives each lobe a label that is unique in the image.
              return new LabelRuns(cut)
                  .map(
                      top ->
                          top == 0
                              ? Labels.NONE
                              : 1 + values.box.index(box.x(top - 1), box.y(top - 1)));
            }));
    return LabelRuns.overlay(objects.box, layers, workers).components();
  }

  /** The greatest distance of an object's pixels from the background. */
  private static double deepest(Labels near, int label) {
    float[] depths = DistanceTransform.toBackground(near).values;
    return IntStream.range(0, depths.length)
        .mapToDouble(i -> near.values[i] == label ? depths[i] : 0)
        .max()
        .orElse(0);
  }

  /** The median of the background among some labels. */
  private static double background(Raster values, Labels near) {
    float[] around = new float[near.values.length];
    near.box.forEach((x, y, i) -> around[i] = near.values[i] == 0 ? values.at(x, y) : Float.NaN);
    double median = Quantiles.of(around, 0.5);
    return Double.isNaN(median) ? 0 : median;
  }

  /** Within a mask, the smoothed values' distance from a level; NaN outside it. */
  private static Raster smooth(Raster values, double level, Labels mask, double sigma) {
    Raster own = new Raster(mask.box);
    mask.box.forEach((x, y, i) -> own.values[i] = mask.values[i] > 0 ? values.at(x, y) : Float.NaN);
    Raster smooth = new Raster(own.box, new GaussianFilter(own, sigma).smooth(own.values));
    own.box.forEach((x, y, i) -> smooth.values[i] = (float) Math.abs(smooth.values[i] - level));
    return smooth;
  }

  /**
   * The basins of the inverted relief. Each is labelled with one more than the index of its top.
   */
  private static Labels hills(Raster depth, Raster bright) {
    Box box = depth.box;
    Raster relief = new Raster(box);
    for (int i = 0; i < relief.values.length; i++) {
      relief.values[i] = (float) (1 / (depth.values[i] * Math.pow(bright.values[i], BRIGHTNESS)));
    }
    return new Watershed(relief, box.grow(-1))
        .basins((x, y) -> box.index(x, y) + 1)
        .map(label -> Math.max(0, label));
  }
}
