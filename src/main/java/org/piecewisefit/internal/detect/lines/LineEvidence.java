package org.piecewisefit.internal.detect.lines;

import org.piecewisefit.internal.core.image.Raster;

/**
 * Tells whether an image's structure is mostly thin lines. It compares the squared curvature at the
 * centres of lines with the squared gradient everywhere. A step has gradient and no such centre.
 */
public final class LineEvidence {
  /** The side of the part in the middle of the image that is looked at, in pixels. */
  private static final int SIDE = 192;

  /** The standard deviation of the smoothing, in pixels. */
  private static final double SCALE = 2;

  /** In an image with a side of fewer such scales, that smoothing makes a spot of a junction. */
  private static final int SMALL = 14;

  /** The least ratio. Lines alone give about 0.3. */
  private static final double DOMINANT = 0.06;

  /** The least excess of one sign of line over the other, as a share of both. Noise has none. */
  private static final double ONE_SIDED = 0.4;

  private LineEvidence() {}

  public static boolean dominates(Raster image) {
    return dominates(image, SCALE)
        || (Math.max(image.box.width, image.box.height) < SMALL * SCALE
            && dominates(image, SCALE / 2));
  }

  private static boolean dominates(Raster image, double scale) {
    Hessian hessian = new Hessian(Hessian.middle(image, SIDE), scale);
    // The squared gradient, and the squared curvature of bright and of dark lines.
    double[] sums = new double[3];
    hessian.forEach(
        pixel -> {
          float slope = hessian.squaredSlope(pixel);
          float trace = hessian.trace(pixel);
          sums[0] += slope;
          // As in Steger's detector, the gradient has to vanish within the pixel.
          if (2 * slope < trace * trace) {
            float ridge = hessian.ridge(pixel, trace < 0 ? 1 : -1);
            sums[trace < 0 ? 1 : 2] += ridge * ridge;
          }
        });
    double excess = Math.abs(sums[1] - sums[2]);

    return scale * scale * excess > DOMINANT * sums[0] && excess > ONE_SIDED * (sums[1] + sums[2]);
  }
}
