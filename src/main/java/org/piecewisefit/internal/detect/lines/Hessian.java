package org.piecewisefit.internal.detect.lines;

import java.util.function.IntConsumer;
import org.piecewisefit.internal.core.image.Box;
import org.piecewisefit.internal.core.image.GaussianFilter;
import org.piecewisefit.internal.core.image.Raster;

/**
 * The second derivatives of an image that has been smoothed. They are zero beside missing pixels.
 */
final class Hessian {
  /** The smoothed image, on a box with a rim of missing pixels. */
  final Raster smooth;

  private final float[] values;
  private final int width;

  /** Smooths with a Gaussian of a standard deviation in pixels. */
  Hessian(Raster image, double scale) {
    Raster framed = image.on(image.box.grow(1));
    values = new GaussianFilter(framed, scale).smooth(framed.values);
    smooth = new Raster(framed.box, values);
    width = framed.box.width;
  }

  float xx(int pixel) {
    return orZero(values[pixel + 1] - 2 * values[pixel] + values[pixel - 1]);
  }

  float yy(int pixel) {
    return orZero(values[pixel + width] - 2 * values[pixel] + values[pixel - width]);
  }

  float trace(int pixel) {
    return xx(pixel) + yy(pixel);
  }

  /** The difference between the two eigenvalues. */
  float spread(int pixel) {
    float difference = xx(pixel) - yy(pixel);
    float mixed =
        orZero(
                values[pixel + width + 1]
                    - values[pixel + width - 1]
                    - values[pixel - width + 1]
                    + values[pixel - width - 1])
            / 2;
    return (float) Math.sqrt(difference * difference + mixed * mixed);
  }

  /**
   * How much a pixel looks like a line of a sign, 1 for bright. On a straight line it is the
   * curvature across. It is zero on a round spot, on a saddle and on a line of the other sign.
   */
  float ridge(int pixel, int sign) {
    return Math.max(0, Math.min(-sign * trace(pixel), spread(pixel)));
  }

  /** The squared length of the gradient. */
  float squaredSlope(int pixel) {
    float gx = orZero(values[pixel + 1] - values[pixel - 1]) / 2;
    float gy = orZero(values[pixel + width] - values[pixel - width]) / 2;
    return gx * gx + gy * gy;
  }

  /** Visits the index of each pixel that has a value. */
  void forEach(IntConsumer visitor) {
    for (int pixel = 0; pixel < values.length; pixel++) {
      if (!Float.isNaN(values[pixel])) {
        visitor.accept(pixel);
      }
    }
  }

  /** The part in the middle of an image that has at most a given side. */
  static Raster middle(Raster image, int side) {
    Box all = image.box;
    return image.on(
        new Box(all.x0 + all.width / 2, all.y0 + all.height / 2, 0, 0)
            .grow(side / 2)
            .intersect(all));
  }

  private static float orZero(float value) {
    return Float.isNaN(value) ? 0 : value;
  }
}
