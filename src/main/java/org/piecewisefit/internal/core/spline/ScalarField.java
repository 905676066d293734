package org.piecewisefit.internal.core.spline;

import org.piecewisefit.internal.core.image.Box;

/**
 * A smooth function on a part of the plane, such as a spline or a blend of splines. Coordinates are
 * in pixels. Immutable.
 */
public interface ScalarField {
  double value(double x, double y);

  /** The derivative at (x, y) in the direction (nx, ny). */
  default double slope(double x, double y, double nx, double ny) {
    double step = 1e-3;
    double ahead = value(x + step * nx, y + step * ny);
    return (ahead - value(x - step * nx, y - step * ny)) / (2 * step);
  }

  /** The values at the centres of the box's pixels, each {@code 1 / factor} wide. */
  default float[] render(Box box, int factor) {
    float[] values = new float[box.size()];
    box.forEach((x, y, i) -> values[i] = (float) value((x + 0.5) / factor, (y + 0.5) / factor));
    return values;
  }
}
