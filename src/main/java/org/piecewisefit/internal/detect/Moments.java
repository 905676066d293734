package org.piecewisefit.internal.detect;

import org.piecewisefit.internal.grid.Box;

/** The bounds of a set of pixels, and the ellipse with the same second moments. */
final class Moments {
  final Box bounds;
  final double centreX;
  final double centreY;

  /** The area over that of the ellipse: one for an ellipse, and less for any other shape. */
  final double ellipticity;

  /** The mean of the ellipse's axis ratio and its inverse: one for a disc. */
  final double elongation;

  /** The direction of the ellipse's long axis, in radians. */
  final double axis;

  private int left = Integer.MAX_VALUE;
  private int right;
  private int top = Integer.MAX_VALUE;
  private int bottom;
  private long sumX;
  private long sumY;
  private long sumXx;
  private long sumYy;
  private long sumXy;

  /** The moments of pixels that are given by their index in a box. */
  Moments(int[] pixels, Box box) {
    addAll(pixels, box.width);
    double area = pixels.length;
    bounds = new Box(box.x0 + left, box.y0 + top, right - left + 1, bottom - top + 1);
    centreX = box.x0 + sumX / area + 0.5;
    centreY = box.y0 + sumY / area + 0.5;
    double xx = (sumXx - sumX * (sumX / area)) / area + 1.0 / 12;
    double yy = (sumYy - sumY * (sumY / area)) / area + 1.0 / 12;
    double xy = (sumXy - sumX * (sumY / area)) / area;
    double root = Math.sqrt(xx * yy - xy * xy);
    ellipticity = area / (4 * Math.PI * root);
    elongation = (xx + yy) / (2 * root);
    axis = Math.atan2(2 * xy, xx - yy) / 2;
  }

  private void addAll(int[] pixels, int width) {
    for (int pixel : pixels) {
      int y = pixel / width;
      int x = pixel - y * width;
      left = Math.min(left, x);
      right = Math.max(right, x);
      top = Math.min(top, y);
      bottom = Math.max(bottom, y);
      sumX += x;
      sumY += y;
      sumXx += (long) x * x;
      sumYy += (long) y * y;
      sumXy += (long) x * y;
    }
  }
}
