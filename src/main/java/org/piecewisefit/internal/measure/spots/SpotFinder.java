package org.piecewisefit.internal.measure.spots;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.piecewisefit.internal.core.image.Quantiles;
import org.piecewisefit.internal.core.image.Raster;
import org.piecewisefit.internal.core.image.Samples;
import org.piecewisefit.internal.core.threads.Workers;
import org.piecewisefit.internal.measure.cells.CellField;
import org.piecewisefit.internal.measure.cells.MeasuredCell;
import org.piecewisefit.result.Spot;

/**
 * Finds the spots of all objects of a plane. The objects share the spots' typical width, and the
 * roughness of the light under them.
 */
public final class SpotFinder {
  /**
   * The limits of the first guess at the spots' width, which is that of the objects' edges, in
   * pixels.
   */
  private static final double MIN_WIDTH = 1;

  private static final double MAX_WIDTH = 2;

  /** The spread of the logarithm of the widths: before the typical one is known, and after. */
  private static final double UNKNOWN_SPREAD = 0.5;

  private static final double SPREAD = 0.15;

  /**
   * The typical width is taken from about so many spots, or from a number of objects if those have
   * fewer.
   */
  private static final int PILOT_SPOTS = 20;

  private static final int PILOT_OBJECTS = 12;

  /**
   * The area, in widths squared, at which an object's own roughness counts as much as the plane's.
   */
  private static final double OWN_AREA = 400;

  /**
   * Removing false spots shows more of the roughness, so it is measured again, up to so many times.
   */
  private static final int MAX_PASSES = 4;

  private SpotFinder() {}

  /** The spots of the cells that are reported, in their order. */
  public static List<Spot> find(CellField field, Samples samples, Workers workers) {
    if (field.reported().isEmpty() || samples.count == 0) {
      return Collections.emptyList();
    }
    NoiseModel noise = new NoiseModel(samples.data);
    SpotWidths widths = new SpotWidths(typicalWidth(field, samples.data, noise, workers), SPREAD);
    List<SpotSearch> searches =
        workers.map(
            field.reported(),
            cell ->
                new SpotSearch(
                    new SpotWindow(cell, field, samples.data, noise, widths.typical), widths));
    for (int compartment : new int[] {SpotWindow.NUCLEUS, SpotWindow.CYTOPLASM}) {
      for (int pass = 0; pass < MAX_PASSES; pass++) {
        if (!prune(searches, compartment, workers)) {
          break;
        }
      }
    }
    return workers.map(searches, search -> search.result(samples.scale)).stream()
        .flatMap(List::stream)
        .collect(Collectors.toList());
  }

  /** Removes the spots that one compartment's texture explains. Returns whether there were any. */
  private static boolean prune(List<SpotSearch> all, int compartment, Workers workers) {
    List<SpotSearch> searches =
        all.stream().filter(own -> own.area(compartment) > 0).collect(Collectors.toList());
    if (searches.isEmpty()) {
      return false;
    }
    List<Double> own = workers.map(searches, search -> search.roughness(compartment));
    double typical = Quantiles.median(own, value -> value, value -> 1);
    return workers
        .map(
            Workers.indices(searches.size()),
            k -> {
              double area = searches.get(k).area(compartment);
              return searches
                  .get(k)
                  .prune(
                      compartment,
                      Math.max(1, (area * own.get(k) + OWN_AREA * typical) / (area + OWN_AREA)));
            })
        .contains(true);
  }

  /** The median width of the spots in the objects that have the highest peaks. */
  private static double typicalWidth(
      CellField field, Raster image, NoiseModel noise, Workers workers) {
    SpotWidths first =
        new SpotWidths(Math.max(MIN_WIDTH, Math.min(MAX_WIDTH, field.psf.width())), UNKNOWN_SPREAD);
    List<MeasuredCell> cells = field.reported();
    List<Double> peaks =
        workers.map(
            cells,
            cell -> {
              SpotWindow window = new SpotWindow(cell, field, image, noise, first.typical);
              float[] scores = window.scores(window.data);
              return IntStream.range(0, scores.length)
                  .filter(i -> window.zones[i] >= SpotWindow.CYTOPLASM)
                  .mapToDouble(i -> scores[i])
                  .max()
                  .orElse(0);
            });
    List<Integer> order = Workers.indices(cells.size());
    order.sort(Comparator.comparingDouble(k -> -peaks.get(k)));
    List<Spot> spots = new ArrayList<>();
    for (int k = 0; k < Math.min(order.size(), PILOT_OBJECTS) && spots.size() < PILOT_SPOTS; k++) {
      spots.addAll(
          new SpotSearch(
                  new SpotWindow(cells.get(order.get(k)), field, image, noise, first.typical),
                  first)
              .result(1));
    }
    return spots.isEmpty()
        ? first.typical
        : Quantiles.median(spots, Spot::width, spot -> spot.light() / spot.lightError());
  }
}
