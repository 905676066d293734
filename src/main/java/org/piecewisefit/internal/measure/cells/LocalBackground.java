package org.piecewisefit.internal.measure.cells;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.apache.commons.math3.stat.StatUtils;
import org.piecewisefit.internal.core.image.Box;
import org.piecewisefit.internal.core.image.Labels;
import org.piecewisefit.internal.core.image.NoiseEstimates;
import org.piecewisefit.internal.core.image.Quantiles;
import org.piecewisefit.internal.core.image.Raster;
import org.piecewisefit.internal.core.image.WeightedMean;
import org.piecewisefit.internal.core.spline.LowerPlane;
import org.piecewisefit.internal.core.spline.ScalarField;
import org.piecewisefit.internal.core.spline.WeightedPoint;
import org.piecewisefit.internal.measure.plane.PlaneArea;

/**
 * The background of one channel near each object. Values are scaled as the samples are. Immutable.
 */
final class LocalBackground {
  /** The least number of pixels that give the surroundings of an object. */
  private static final int MIN_PIXELS = 100;

  /**
   * The side of a tile in pixels, and the least number of tiles among which the darkest are sought.
   */
  private static final int TILE = 6;

  private static final int MIN_TILES = 24;

  /**
   * The darkest tiles are sought within so many diameters of a nucleus, which is beyond most cells.
   */
  private static final int REACH = 4;

  /** They lie within so many standard errors of their plane. */
  private static final double PLATEAU = 3;

  /** The width of the band in which the cytoplasm beside a nucleus is measured, in pixels. */
  private static final int BAND = 3;

  /** The pixels that no object's light reaches; NaN elsewhere. */
  private final Raster free;

  /** The means of tiles of those; NaN where a tile has few. */
  private final Raster tiles;

  private final double noise;
  private final int reach;

  LocalBackground(CellField field, Raster data) {
    reach = field.reach();
    Labels taken = new Labels(data.box);
    field.cells.forEach(cell -> cell.whole.paint(taken, 1));
    int[] lit = taken.spread(0, reach).values;
    free = data.on(data.box);
    IntStream.range(0, lit.length).filter(i -> lit[i] > 0).forEach(i -> free.values[i] = Float.NaN);
    noise = NoiseEstimates.fromSecondDifferences(free);
    tiles = new Raster(new Box(0, 0, data.box.width / TILE, data.box.height / TILE));
    tiles.box.forEach(
        (x, y, i) -> {
          double[] values =
              Quantiles.sample(
                  free.on(new Box(data.box.x0 + TILE * x, data.box.y0 + TILE * y, TILE, TILE))
                      .values);
          tiles.values[i] =
              2 * values.length < TILE * TILE ? Float.NaN : (float) StatUtils.mean(values);
        });
    if (field.cells.stream().anyMatch(MeasuredCell::hasCytoplasm)) {
      removeCytoplasm(field, data);
    }
  }

  /** What surrounds an object: the interquartile mean of the nearest free pixels. */
  Estimate around(PlaneArea object) {
    double[] values =
        Quantiles.sample(free.on(around(free, object.bounds(), 2 * reach, MIN_PIXELS)).values);
    Arrays.sort(values);
    double mean =
        StatUtils.mean(
            Arrays.copyOfRange(values, values.length / 4, values.length - values.length / 4));
    return new Estimate((x, y) -> mean, noise / Math.sqrt(values.length));
  }

  /**
   * What lies under a cell: the plane that the darkest tiles nearby form, since free pixels may be
   * cytoplasm that has no outline. There is none unless enough of them lie on it.
   */
  Estimate under(MeasuredCell cell) {
    Box bounds = cell.whole.bounds();
    Box own =
        new Box(
            (bounds.x0 - free.box.x0) / TILE,
            (bounds.y0 - free.box.y0) / TILE,
            bounds.width / TILE + 1,
            bounds.height / TILE + 1);
    Box near = around(tiles, own, (int) (REACH * cell.nucleus.diameter() / TILE) + 1, MIN_TILES);
    List<WeightedPoint> means = new ArrayList<>();
    near.forEach(
        (x, y, i) ->
            means.add(
                new WeightedPoint(
                    free.box.x0 + TILE * (x + 0.5),
                    free.box.y0 + TILE * (y + 0.5),
                    tiles.at(x, y))));
    means.removeIf(mean -> Double.isNaN(mean.weight));
    LowerPlane plane =
        new LowerPlane(
            means,
            bounds.x0 + bounds.width / 2.0,
            bounds.y0 + bounds.height / 2.0,
            PLATEAU * noise / TILE);
    return plane.count < MIN_TILES / 2
        ? new Estimate((x, y) -> Double.NaN, Double.NaN)
        : new Estimate(plane, plane.error(noise / TILE));
  }

  /**
   * Takes out the tiles that are no darker than the cytoplasm of the nearest nucleus. In a
   * confluent field, the darkest cell would otherwise pass for the background.
   */
  private void removeCytoplasm(CellField field, Raster data) {
    Labels nuclei = field.nuclei(data.box);
    int[] inner = nuclei.spread(0, reach).values;
    int[] outer = nuclei.spread(0, reach + BAND).values;
    WeightedMean[] beside = new WeightedMean[field.cells.size() + 1];
    Arrays.setAll(beside, k -> new WeightedMean());
    for (int i = 0; i < outer.length; i++) {
      if (outer[i] > 0 && inner[i] == 0) {
        beside[outer[i]].add(data.values[i], 1);
      }
    }
    Labels nearest = nuclei.spread(0, (int) (REACH * field.diameter()));
    tiles.box.forEach(
        (x, y, i) -> {
          int label =
              nearest.at(data.box.x0 + TILE * x + TILE / 2, data.box.y0 + TILE * y + TILE / 2);
          if (label > 0 && tiles.values[i] > beside[label].value() - PLATEAU * noise / TILE) {
            tiles.values[i] = Float.NaN;
          }
        });
  }

  /** A box with a margin, which is doubled until it holds enough values, or all. */
  private static Box around(Raster values, Box box, int firstMargin, int enough) {
    for (int margin = firstMargin; ; margin *= 2) {
      Box near = box.grow(margin).intersect(values.box);
      if (near.contains(values.box) || Quantiles.count(values.on(near).values) >= enough) {
        return near;
      }
    }
  }

  /** A background with its standard error; NaN if none shows. */
  static final class Estimate {
    final ScalarField level;
    final double error;

    Estimate(ScalarField level, double error) {
      this.level = level;
      this.error = error;
    }
  }
}
