package org.piecewisefit.internal.measure.spots;

import org.piecewisefit.internal.core.image.Box;
import org.piecewisefit.internal.core.image.Raster;

/**
 * One spot of a fit that is in progress: a round Gaussian. Its light is scaled as the samples are.
 * Immutable.
 */
final class GaussianSpot {
  /** The light, x, y and the logarithm of the width. */
  static final int PARAMETERS = 4;

  /** How far its light reaches, in widths. */
  private static final double REACH = 4;

  final double light;
  final double x;
  final double y;
  final double width;

  GaussianSpot(double light, double x, double y, double width) {
    this.light = light;
    this.x = x;
    this.y = y;
    this.width = width;
  }

  double height() {
    return light / (2 * Math.PI * width * width);
  }

  double distance(GaussianSpot other) {
    return Math.sqrt((x - other.x) * (x - other.x) + (y - other.y) * (y - other.y));
  }

  /** The pixels within some widths of it. */
  Box within(double widths) {
    return Box.around(
        x - widths * width, y - widths * width, x + widths * width, y + widths * width);
  }

  /** Adds its image, times a factor. */
  void addTo(Raster image, double factor) {
    Box box = within(REACH).intersect(image.box);
    double[] across = profile(box.x0, box.width, x);
    double[] down = profile(box.y0, box.height, y);
    box.forEach(
        (u, v, i) ->
            image.values[image.box.index(u, v)] +=
                (float) (factor * light * across[u - box.x0] * down[v - box.y0]));
  }

  /** The normal density at the centres of some pixels along one axis. */
  double[] profile(int first, int count, double centre) {
    double[] values = new double[count];
    for (int k = 0; k < count; k++) {
      double z = (first + k + 0.5 - centre) / width;
      values[k] = Math.abs(z) > REACH ? 0 : Math.exp(-z * z / 2) / (Math.sqrt(2 * Math.PI) * width);
    }
    return values;
  }

  /**
   * Puts the derivatives of its image at a pixel into a row, from an index on.
   *
   * @param density the product of its two profiles there
   */
  void derivatives(int u, int v, double density, double[] row, int first) {
    double dx = (u + 0.5 - x) / width;
    double dy = (v + 0.5 - y) / width;
    row[first] = density;
    row[first + 1] = light * density * dx / width;
    row[first + 2] = light * density * dy / width;
    row[first + 3] = light * density * (dx * dx + dy * dy - 2);
  }
}
