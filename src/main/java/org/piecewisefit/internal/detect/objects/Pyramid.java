package org.piecewisefit.internal.detect.objects;

import java.util.ArrayList;
import java.util.List;
import java.util.OptionalDouble;
import org.piecewisefit.internal.core.image.Box;
import org.piecewisefit.internal.core.image.NoiseEstimates;
import org.piecewisefit.internal.core.image.Quantiles;
import org.piecewisefit.internal.core.image.Raster;
import org.piecewisefit.internal.core.image.Samples;
import org.piecewisefit.internal.core.threads.Workers;

/** An image at binnings of 1, 2, 4 and so on. Every level's box starts at (0, 0). */
final class Pyramid {
  /** No level has a side below this, in pixels, unless the image itself has. */
  private static final int SMALLEST = 12;

  /** The least noise, in grey levels. With it, the steps of a quantised ramp are not edges. */
  private static final double ROUNDING = 0.3;

  final List<Raster> levels = new ArrayList<>();
  final List<Extent> domains = new ArrayList<>();

  /** The standard deviation of a pixel's noise at level 0, if it was given. */
  final OptionalDouble givenNoise;

  /** The least standard deviation that a pixel's noise is taken to have, at any level. */
  final double leastNoise;

  /** Whether the image is taken for a {@link CloseUp}. */
  final boolean isCloseUp;

  Pyramid(Samples samples, OptionalDouble givenNoise, Workers workers) {
    isCloseUp = false;
    this.givenNoise = givenNoise;
    leastNoise =
        Math.max(0.3 * NoiseEstimates.FLOOR, ROUNDING * NoiseEstimates.greyLevel(samples.data));
    Box box = samples.bridged.box;
    Raster level = new Raster(new Box(0, 0, box.width, box.height), samples.bridged.values);
    levels.add(level);
    while (Math.min(level.box.width, level.box.height) >= 2 * SMALLEST - 1) {
      level = level.halve(workers);
      levels.add(level);
    }
    domains.addAll(workers.map(levels, Extent::new));
  }

  private Pyramid(Pyramid other) {
    levels.addAll(other.levels);
    domains.addAll(other.domains);
    givenNoise = other.givenNoise;
    leastNoise = other.leastNoise;
    isCloseUp = true;
  }

  /** The same image as a {@link CloseUp}. */
  Pyramid closeUp() {
    return new Pyramid(this);
  }

  /** The size of the pixels that have a value. */
  static final class Extent {
    final int area;

    /** The number of their sides that lie on the frame or on missing data. */
    final int sides;

    private Extent(Raster image) {
      Box box = image.box;
      area = Quantiles.count(image.values);
      sides = area == box.size() ? 2 * (box.width + box.height) : 4 * area - 2 * pairs(image);
    }

    /** The number of pairs of neighbours that both have a value. */
    private static int pairs(Raster image) {
      int[] pairs = {0};
      image.box.forEach(
          (x, y, i) -> {
            pairs[0] += Float.isNaN(image.values[i] + image.at(x + 1, y)) ? 0 : 1;
            pairs[0] += Float.isNaN(image.values[i] + image.at(x, y + 1)) ? 0 : 1;
          });
      return pairs[0];
    }
  }
}
