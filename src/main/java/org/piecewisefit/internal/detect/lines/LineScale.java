package org.piecewisefit.internal.detect.lines;

import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import org.piecewisefit.internal.core.image.NoiseEstimates;
import org.piecewisefit.internal.core.image.Quantiles;
import org.piecewisefit.internal.core.image.Raster;
import org.piecewisefit.internal.core.threads.Workers;

/**
 * The sign of an image's lines, and the smoothing at which they show best (Lindeberg's scale
 * selection). Noise and steps give ridges and valleys alike, so only the excess of one counts.
 */
final class LineScale {
  /** The least smoothing, in pixels, and the number of steps by the square root of two above it. */
  private static final double FINEST = 1.4;

  private static final int STEPS = 7;

  /** The power of the scale at which a line's curvature peaks at its own width. */
  private static final double NORMALISATION = 1.5;

  /** The ratio of the lines to the noise below which more smoothing is worth its blur. */
  private static final double CLEAR = 1.5;

  /** The share by which one sign may exceed the other by chance. */
  private static final double BY_CHANCE = 0.3;

  /** The side of the part in the middle of the image that is looked at, in pixels. */
  private static final int SIDE = 512;

  final Raster image;

  /** The standard deviation of the smoothing, in pixels. */
  final double scale;

  /** 1 for bright lines, and -1 for dark ones. */
  final int sign;

  /** The standard deviation of the curvature that noise and texture give. */
  final double noise;

  /** The cubic mean of the lines' excess curvature. */
  private final double excess;

  private LineScale(Raster image, Raster part, double scale) {
    this.image = image;
    this.scale = scale;
    Hessian hessian = new Hessian(part, scale);
    float[] along = new float[hessian.smooth.values.length];
    Arrays.fill(along, Float.NaN);
    // The signed cubes of all ridges; and at the centres of lines, the signed and the absolute
    // ones.
    double[] cubes = new double[3];
    hessian.forEach(
        pixel -> {
          float trace = hessian.trace(pixel);
          double ridge = hessian.ridge(pixel, trace < 0 ? 1 : -1);
          double cube = Math.copySign(ridge * ridge * ridge, -trace);
          cubes[0] += cube;
          // Beside a step the slope is the scale times the curvature, or more.
          if (4 * hessian.squaredSlope(pixel) < scale * scale * trace * trace) {
            cubes[1] += cube;
            cubes[2] += Math.abs(cube);
          }
          along[pixel] = Math.abs(trace) - hessian.spread(pixel);
        });
    excess =
        Math.cbrt(
            Math.max(0, Math.abs(cubes[1]) - BY_CHANCE * cubes[2])
                / Math.max(1, Quantiles.count(along)));
    sign = cubes[excess > 0 ? 1 : 0] < 0 ? -1 : 1;
    // Twice the smaller eigenvalue is the curvature along a line, to which the line adds little.
    noise = NoiseEstimates.robustDeviation(along);
  }

  /** The scale of the component whose lines are clearest. All components have the same noise. */
  static LineScale of(List<Raster> components, Workers workers) {
    return Collections.max(
        workers.map(components, image -> of(image, workers)),
        Comparator.comparingDouble(LineScale::normalised));
  }

  private static LineScale of(Raster image, Workers workers) {
    Raster middle = Hessian.middle(image, SIDE);
    Raster part = middle.hasValue(middle.box) ? middle : image;
    List<LineScale> ladder =
        workers.map(
            Workers.indices(STEPS), k -> new LineScale(image, part, FINEST * Math.pow(2, k / 2.0)));
    int best =
        IntStream.range(0, STEPS).filter(k -> ladder.get(k).excess > 0).findFirst().orElse(0);
    while (best + 1 < STEPS && ladder.get(best).losesTo(ladder.get(best + 1))) {
      best++;
    }
    return ladder.get(best);
  }

  private boolean losesTo(LineScale coarser) {
    return coarser.sign == sign
        && (coarser.normalised() > normalised()
            || (excess < CLEAR * noise && coarser.excess / coarser.noise > excess / noise));
  }

  private double normalised() {
    return Math.pow(scale, NORMALISATION) * excess;
  }
}
