package org.piecewisefit.internal.detect.regions;

import java.util.Arrays;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import org.piecewisefit.internal.core.image.Box;
import org.piecewisefit.internal.core.image.Quantiles;
import org.piecewisefit.internal.core.image.Raster;

/**
 * The noise of the gradient in each cell of a tile, from a low quantile of the gradient's ridges.
 *
 * <p>A cell that has constant pixels says nothing about the noise beside it, as in the surround of
 * a tomogram. Such cells are left out, unless the tile has hardly any others, as in a drawing.
 */
final class LocalNoise {
  /** The side of a cell in pixels of the image, and its least side in binned pixels. */
  private static final int CELL = 32;

  private static final int LEAST_CELL = 8;

  /** A ridge above this many deviations is an edge. Edges may be most of the ridges. */
  private static final double EDGE = 3;

  private static final int CLIPPINGS = 3;

  /** The share of the ridges that is taken to be noise, even in a crowded field. */
  private static final double QUIET = 0.25;

  /** That quantile in white noise, in deviations of the gradient, by simulation. */
  private static final double QUIET_LEVEL = 1.1;

  /**
   * The least share of the cells that must be free of constant pixels for the rest to be left out.
   */
  private static final double NOISY_SHARE = 0.15;

  /** The standard deviation of one component of the gradient, over the whole tile. */
  final double overall;

  /** The number of pixels from which that was taken. */
  final int count;

  private final Box box;

  /** By cell, the lower quartile of the estimates in and around it. Edges only ever raise one. */
  private final Raster cells;

  /**
   * From a sample of the noise at each ridge pixel; zero at a constant pixel, and NaN elsewhere.
   */
  LocalNoise(Raster samples, int binning) {
    int side = Math.max(LEAST_CELL, CELL / binning);
    box = samples.box;
    Raster own =
        new Raster(new Box(0, 0, Math.max(1, box.width / side), Math.max(1, box.height / side)));
    DoubleStream.Builder[] byCell = new DoubleStream.Builder[own.values.length];
    Arrays.setAll(byCell, k -> DoubleStream.builder());
    for (int i = 0; i < samples.values.length; i++) {
      if (!Float.isNaN(samples.values[i])) {
        byCell[cell(own.box, box.x(i), box.y(i))].add(samples.values[i]);
      }
    }
    List<double[]> all =
        Arrays.stream(byCell).map(cell -> cell.build().toArray()).collect(Collectors.toList());
    own.box.forEach(
        (x, y, k) -> own.values[k] = isNoisy(all.get(k)) ? (float) level(all.get(k)) : Float.NaN);
    boolean noisy =
        Quantiles.count(own.values)
            > NOISY_SHARE * all.stream().filter(cell -> cell.length > 0).count();
    double[] used =
        all.stream()
            .filter(cell -> !noisy || isNoisy(cell))
            .flatMapToDouble(Arrays::stream)
            .toArray();
    count = used.length;
    overall = count == 0 ? 0 : level(used);
    cells = new Raster(own.box);
    own.box.forEach(
        (x, y, k) ->
            cells.values[k] =
                (float) Quantiles.of(own.on(new Box(x, y, 1, 1).grow(1)).values, QUIET));
  }

  /** The noise around a pixel of the tile; NaN if it is unknown. */
  double at(int x, int y) {
    return cells.values[cell(cells.box, x, y)];
  }

  private int cell(Box grid, int x, int y) {
    return grid.index(
        (x - box.x0) * grid.width / box.width, (y - box.y0) * grid.height / box.height);
  }

  private static boolean isNoisy(double[] samples) {
    return samples.length > 0 && Arrays.stream(samples).allMatch(sample -> sample > 0);
  }

  /** The deviation of the noise, by sigma clipping. */
  private static double level(double[] samples) {
    double level = Quantiles.of(samples, QUIET) / QUIET_LEVEL;
    for (int round = 0, kept = samples.length; round < CLIPPINGS; round++) {
      double[] quiet = new double[samples.length];
      int count = 0;
      for (double sample : samples) {
        quiet[count] = sample;
        count += sample <= EDGE * level ? 1 : 0;
      }
      if (count == kept) {
        break;
      }
      kept = count;
      level = Quantiles.of(Arrays.copyOf(quiet, count), QUIET) / QUIET_LEVEL;
    }
    return level;
  }
}
