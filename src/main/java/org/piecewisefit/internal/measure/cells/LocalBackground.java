package org.piecewisefit.internal.measure.cells;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.apache.commons.math3.stat.StatUtils;
import org.piecewisefit.internal.core.image.Box;
import org.piecewisefit.internal.core.image.Labels;
import org.piecewisefit.internal.core.image.NoiseEstimates;
import org.piecewisefit.internal.core.image.Quantiles;
import org.piecewisefit.internal.core.image.Raster;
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

  /** They are those within some standard errors of a low quantile of all. */
  private static final double LOW = 0.1;

  private static final double PLATEAU = 3;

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
  }

  /** What surrounds an object: the interquartile mean of the nearest free pixels. */
  Estimate around(PlaneArea object) {
    double[] values = nearest(free, object.bounds(), 2 * reach, MIN_PIXELS);
    Arrays.sort(values);
    return new Estimate(
        Arrays.copyOfRange(values, values.length / 4, values.length - values.length / 4),
        noise / Math.sqrt(values.length));
  }

  /**
   * What lies under a cell: the darkest plateau nearby, since free pixels may be cytoplasm that has
   * no outline.
   */
  Estimate under(MeasuredCell cell) {
    Box box = cell.whole.bounds();
    Box within =
        new Box(
            (box.x0 - free.box.x0) / TILE,
            (box.y0 - free.box.y0) / TILE,
            box.width / TILE + 1,
            box.height / TILE + 1);
    double[] means =
        nearest(tiles, within, (int) (REACH * cell.nucleus.diameter() / TILE) + 1, MIN_TILES);
    double limit = Quantiles.of(means, LOW) + PLATEAU * noise / TILE;
    double[] darkest = Arrays.stream(means).filter(mean -> mean <= limit).toArray();
    return new Estimate(darkest, noise / TILE / Math.sqrt(darkest.length));
  }

  /**
   * The values in a margin round a box. The margin is doubled until they are enough, or are all.
   */
  private static double[] nearest(Raster values, Box box, int firstMargin, int enough) {
    for (int margin = firstMargin; ; margin *= 2) {
      double[] found = Quantiles.sample(values.on(box.grow(margin).intersect(values.box)).values);
      if (found.length >= enough || box.grow(margin).contains(values.box)) {
        return found;
      }
    }
  }

  /** A mean with its standard error; NaN if there are no values. */
  static final class Estimate {
    final double value;
    final double error;

    Estimate(double[] values, double error) {
      value = StatUtils.mean(values);
      this.error = error;
    }
  }
}
