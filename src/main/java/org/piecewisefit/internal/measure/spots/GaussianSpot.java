package org.piecewisefit.internal.measure.spots;

import org.piecewisefit.internal.core.image.Box;
import org.piecewisefit.internal.core.image.Raster;

/**
 * One spot of a fit that is in progress: an elliptical Gaussian. Its height is scaled as the
 * samples are, and lengths are in pixels. Immutable.
 */
final class GaussianSpot {
  /** The places of its parameters. The three of the shape come last. */
  static final int HEIGHT = 0;

  static final int X = 1;
  static final int Y = 2;

  /** The logarithm of the width. */
  static final int SIZE = 3;

  /** The difference of two widths over their sum: along the axes, and along the diagonals. */
  static final int OVAL = 4;

  static final int SLANT = 5;
  static final int PARAMETERS = 6;

  /** How far its light reaches, in widths. */
  private static final double REACH = 3.5;

  private final double[] values;

  /** One over the exponential of the size. */
  private final double scale;

  GaussianSpot(double... values) {
    this.values = values;
    scale = Math.exp(-values[SIZE]);
  }

  double get(int parameter) {
    return values[parameter];
  }

  /** The geometric mean of its two standard deviations. */
  double width() {
    return 1 / (scale * Math.sqrt(1 - elongation() * elongation()));
  }

  double light() {
    return 2 * Math.PI * values[HEIGHT] * width() * width();
  }

  /** Zero for a round spot. */
  double elongation() {
    return Math.sqrt(values[OVAL] * values[OVAL] + values[SLANT] * values[SLANT]);
  }

  /** The pixels within some of its greater widths. */
  Box within(double widths) {
    double reach = widths / (scale * (1 - elongation()));
    return Box.around(values[X] - reach, values[Y] - reach, values[X] + reach, values[Y] + reach);
  }

  /** The squared distance of a point, in its widths in that direction. */
  double squaredDistance(double x, double y) {
    double u = along(x - values[X], y - values[Y]);
    double v = across(x - values[X], y - values[Y]);
    return u * u + v * v;
  }

  /** Adds its image, times a factor. */
  void addTo(Raster image, double factor) {
    within(REACH)
        .intersect(image.box)
        .forEach(
            (x, y, i) ->
                image.values[image.box.index(x, y)] +=
                    (float)
                        (factor
                            * values[HEIGHT]
                            * Math.exp(-squaredDistance(x + 0.5, y + 0.5) / 2)));
  }

  /** Its value at a pixel. The derivatives by its parameters go into a row, from an index on. */
  double value(int x, int y, double[] row, int first) {
    double dx = x + 0.5 - values[X];
    double dy = y + 0.5 - values[Y];
    double u = along(dx, dy);
    double v = across(dx, dy);
    row[first + HEIGHT] = Math.exp(-(u * u + v * v) / 2);
    double value = values[HEIGHT] * row[first + HEIGHT];
    row[first + X] = value * along(u, v);
    row[first + Y] = value * across(u, v);
    row[first + SIZE] = value * (u * u + v * v);
    row[first + OVAL] = value * scale * (u * dx - v * dy);
    row[first + SLANT] = value * scale * (u * dy + v * dx);
    return value;
  }

  private double along(double dx, double dy) {
    return scale * ((1 - values[OVAL]) * dx - values[SLANT] * dy);
  }

  private double across(double dx, double dy) {
    return scale * ((1 + values[OVAL]) * dy - values[SLANT] * dx);
  }
}
