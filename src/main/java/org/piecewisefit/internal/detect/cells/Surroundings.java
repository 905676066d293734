package org.piecewisefit.internal.detect.cells;

import java.util.OptionalDouble;
import java.util.stream.IntStream;
import org.piecewisefit.internal.core.image.Box;
import org.piecewisefit.internal.core.image.Labels;
import org.piecewisefit.internal.core.image.Quantiles;
import org.piecewisefit.internal.core.image.Raster;

/**
 * What the cells' channel shows round one nucleus. Values are scaled as the samples are. Immutable.
 */
final class Surroundings {
  /** The width of the band in which the level beside a nucleus is measured, in pixels. */
  static final int BAND = 3;

  private static final int RAYS = 24;

  /**
   * The quantile of the values within reach that is taken as the background, and its distance below
   * their mean in noise.
   */
  private static final double LOW = 0.05;

  private static final double LOW_IN_DEVIATIONS = 1.64;

  /** About how many pixels each way are sampled for it. */
  private static final int SAMPLED = 48;

  /** The median beside the nucleus; NaN if no pixel there has a value. */
  final double level;

  final double background;

  /** The median over rays from the nucleus of the highest thin ridge that each crosses. */
  final double ridge;

  /**
   * Measures.
   *
   * @param bounds those of the nucleus
   * @param image smoothed, with NaN in the nuclei
   * @param bands the label of each nucleus, in a band round it
   * @param known the background, if it is not to be measured
   */
  Surroundings(
      int label, Box bounds, Raster image, Labels bands, CellScales scales, OptionalDouble known) {
    Raster near = image.on(bounds.grow(BAND));
    near.box.forEach(
        (x, y, i) -> near.values[i] = bands.at(x, y) == label ? near.values[i] : Float.NaN);
    level = Quantiles.of(near.values, 0.5);
    Box far = bounds.grow(scales.reach).intersect(image.box);
    float[] sample = new float[SAMPLED * SAMPLED];
    for (int k = 0; k < sample.length; k++) {
      sample[k] =
          image.at(
              far.x0 + k % SAMPLED * far.width / SAMPLED,
              far.y0 + k / SAMPLED * far.height / SAMPLED);
    }
    background = known.orElse(Quantiles.of(sample, LOW) + LOW_IN_DEVIATIONS * scales.noise);
    ridge =
        Quantiles.of(
            IntStream.range(0, RAYS)
                .mapToDouble(
                    k -> ridge(label, bounds, 2 * Math.PI * k / RAYS, image, bands, scales))
                .toArray(),
            0.5);
  }

  /** The most by which a point of a ray lies above both sides. The ray ends at another nucleus. */
  private static double ridge(
      int label, Box bounds, double angle, Raster image, Labels bands, CellScales scales) {
    float[] ray = new float[scales.reach];
    double highest = 0;
    int side = scales.flank;
    for (int t = 0; t < ray.length; t++) {
      int x = Box.floor(bounds.x0 + bounds.width / 2.0 + t * Math.cos(angle));
      int y = Box.floor(bounds.y0 + bounds.height / 2.0 + t * Math.sin(angle));
      ray[t] = image.at(x, y);
      if (Float.isNaN(ray[t]) && bands.at(x, y) != label) {
        break;
      } else if (t >= 2 * side && ray[t - side] - Math.max(ray[t], ray[t - 2 * side]) > highest) {
        highest = ray[t - side] - Math.max(ray[t], ray[t - 2 * side]);
      }
    }
    return highest;
  }

  /** Of the level over the background. */
  double height() {
    return level - background;
  }
}
