package org.piecewisefit.internal.detect.volume;

import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import org.piecewisefit.internal.core.threads.Workers;
import org.piecewisefit.internal.core.volume.Volume;

/**
 * The typical size of a stack's bright objects. It is the scale at which the maxima of a difference
 * of Gaussians are strongest in sum, so a group of objects counts less than its members.
 */
final class BlobScale {
  /** The radius of the ball that answers most to a scale of one. */
  private static final double RADIUS = 2.2;

  /** The least scale, in pixel widths, and the factor between scales. */
  private static final double FINEST = 2;

  private static final double STEP = Math.sqrt(2);

  /** A maximum counts in so far as it exceeds this many standard deviations of the noise. */
  private static final double SIGNIFICANT = 4;

  private BlobScale() {}

  /** The radius of a typical object, in pixel widths. */
  static double radius(Volume image, double[] voxel, double noise, Workers workers) {
    double side = Math.max(image.box.length(0), image.box.length(1) * voxel[1]);
    int count = 1 + (int) Math.max(0, Math.log(side / (3 * RADIUS * FINEST)) / Math.log(STEP));
    List<Double> own =
        workers.map(
            Workers.indices(count),
            k ->
                Math.log(
                    Math.pow(STEP, k)
                        * strength(
                            new BandPass(image, voxel, FINEST * Math.pow(STEP, k), 1, workers),
                            noise)));
    int best = own.indexOf(Collections.max(own));
    // The peak of a parabola through the best scale and its neighbours.
    double offset =
        best > 0 && best + 1 < count
            ? (own.get(best + 1) - own.get(best - 1))
                / (2 * (2 * own.get(best) - own.get(best - 1) - own.get(best + 1)))
            : 0;
    return RADIUS * FINEST * Math.pow(STEP, best + offset);
  }

  /** 1 if the objects are bright and -1 if they are dark, from the skewness at a few scales. */
  static int sign(Volume image, double[] voxel, Workers workers) {
    List<Double> cubes =
        workers.map(
            Arrays.asList(2, 4, 8),
            factor -> {
              Volume band = new BandPass(image, voxel, factor * FINEST, 1, workers).values;
              return band.times(band).dot(band) / band.values.length;
            });
    return cubes.stream().mapToDouble(mean -> mean).sum() < 0 ? -1 : 1;
  }

  /** The summed fourth powers of the maxima. */
  private static double strength(BandPass band, double noise) {
    double[] sum = {Double.MIN_NORMAL};
    double least = SIGNIFICANT * noise * band.noiseGain;
    band.values.forEachAbove(
        least,
        (x, y, z, i) -> {
          if (band.uphill(x, y, z, i) == i) {
            sum[0] += Math.pow(band.values.values[i] - least, 4);
          }
        });
    return sum[0];
  }
}
