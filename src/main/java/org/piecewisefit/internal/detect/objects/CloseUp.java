package org.piecewisefit.internal.detect.objects;

import java.util.stream.DoubleStream;
import org.piecewisefit.internal.core.image.Quantiles;
import org.piecewisefit.internal.core.image.Raster;

/**
 * Recognises a tight crop or selection round an object: its rim has one level, and much of it has
 * another. The scores expect mostly background, and would take such an object for shading.
 */
final class CloseUp {
  /** The share of the pixels that must differ clearly from the rim. */
  private static final double MIN_FILLED = 0.3;

  /**
   * The rim's range of values, without this share at each end, has to be small against that
   * difference.
   */
  private static final double RIM_TAIL = 0.1;

  private static final double MIN_CONTRAST = 2;

  private CloseUp() {}

  static boolean is(Raster image) {
    DoubleStream.Builder builder = DoubleStream.builder();
    image.box.forEach(
        (x, y, i) -> {
          if (!Float.isNaN(image.values[i])
              && Float.isNaN(
                  image.at(x - 1, y)
                      + image.at(x + 1, y)
                      + image.at(x, y - 1)
                      + image.at(x, y + 1))) {
            builder.add(image.values[i]);
          }
        });
    double[] rim = builder.build().toArray();
    double level = Quantiles.of(rim, 0.5);
    double spread = Quantiles.of(rim, 1 - RIM_TAIL) - Quantiles.of(rim, RIM_TAIL);
    double[] all = Quantiles.sample(image.values);
    return Math.max(
            Quantiles.of(all, 1 - MIN_FILLED) - level, level - Quantiles.of(all, MIN_FILLED))
        > MIN_CONTRAST * spread;
  }
}
