package org.piecewisefit.internal.detect.objects;

import org.piecewisefit.internal.core.image.Box;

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

  private long sumX;
  private long sumY;
  private long sumXx;
  private long sumYy;
  private long sumXy;
  private long count;

  Moments(Runs runs) {
    int left = Integer.MAX_VALUE;
    int right = Integer.MIN_VALUE;
    for (int k = 0; k < runs.count; k++) {
      left = Math.min(left, runs.froms[k]);
      right = Math.max(right, runs.tos[k]);
      addRun(
          runs.froms[k] - runs.froms[0], runs.rows[k] - runs.rows[0], runs.tos[k] - runs.froms[k]);
    }
    double area = (double) count;
    bounds =
        new Box(left, runs.rows[0], right - left, runs.rows[runs.count - 1] + 1 - runs.rows[0]);
    centreX = runs.froms[0] + sumX / area + 0.5;
    centreY = runs.rows[0] + sumY / area + 0.5;
    double xx = (sumXx - sumX * (sumX / area)) / area + 1.0 / 12;
    double yy = (sumYy - sumY * (sumY / area)) / area + 1.0 / 12;
    double xy = (sumXy - sumX * (sumY / area)) / area;
    double root = Math.sqrt(xx * yy - xy * xy);
    ellipticity = area / (4 * Math.PI * root);
    elongation = (xx + yy) / (2 * root);
    axis = Math.atan2(2 * xy, xx - yy) / 2;
  }

  private void addRun(long x, long y, int length) {
    // The sums of 0 to length - 1, and of their squares.
    long steps = ((long) length * (length - 1)) >> 1;
    long squares = (long) (steps * (2.0 * length - 1) / 3);
    count += length;
    sumX += length * x + steps;
    sumY += length * y;
    sumXx += length * x * x + 2 * x * steps + squares;
    sumYy += length * y * y;
    sumXy += (length * x + steps) * y;
  }
}
