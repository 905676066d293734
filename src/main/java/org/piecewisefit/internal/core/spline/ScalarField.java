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

  /** The field that goes from this to another, as a third goes from 0 to 1. */
  default ScalarField blend(ScalarField other, ScalarField share) {
    ScalarField own = this;
    return new ScalarField() {
      @Override
      public double value(double x, double y) {
        return own.value(x, y) + share.value(x, y) * (other.value(x, y) - own.value(x, y));
      }

      @Override
      public float[] render(Box box, int factor) {
        float[] values = own.render(box, factor);
        float[] others = other.render(box, factor);
        float[] shares = share.render(box, factor);
        for (int i = 0; i < values.length; i++) {
          values[i] += shares[i] * (others[i] - values[i]);
        }
        return values;
      }
    };
  }
}
