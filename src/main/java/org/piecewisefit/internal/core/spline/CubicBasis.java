package org.piecewisefit.internal.core.spline;

import org.apache.commons.math3.analysis.integration.gauss.GaussIntegrator;
import org.apache.commons.math3.analysis.integration.gauss.GaussIntegratorFactory;

/** The four uniform cubic B-splines that are not zero on the cell [0, 1]. */
public final class CubicBasis {
  /** By order: the integrals over the cell of the products of two derivatives of that order. */
  private static final double[][] GRAM = {gram(0), gram(1), gram(2), gram(3)};

  private CubicBasis() {}

  static double[] values(double t) {
    double u = 1 - t;
    return new double[] {
      u * u * u * (1.0 / 6),
      2.0 / 3 - t * t * (1 - t / 2),
      2.0 / 3 - u * u * (1 - u / 2),
      t * t * t * (1.0 / 6)
    };
  }

  /** The linear combination of the four at t, with the given coefficients. */
  static double blend(double t, double a, double b, double c, double d) {
    return (a
            + 4 * b
            + c
            + t * (3 * (c - a) + t * (3 * (a - 2 * b + c) + t * (d - a + 3 * (b - c)))))
        * (1.0 / 6);
  }

  /** The derivative of that combination. */
  static double blendSlope(double t, double a, double b, double c, double d) {
    return (c - a + t * (2 * (a - 2 * b + c) + t * (d - a + 3 * (b - c)))) * 0.5;
  }

  /** The derivatives of the four, of an order from 0 to 3. */
  public static double[] derivatives(double t, int order) {
    double u = 1 - t;
    switch (order) {
      case 0:
        return values(t);
      case 1:
        return new double[] {-u * u / 2, t * (1.5 * t - 2), u * (2 - 1.5 * u), t * t / 2};
      case 2:
        return new double[] {u, 3 * t - 2, 3 * u - 2, t};
      default:
        return new double[] {-1, 3, -3, 1};
    }
  }

  /** The integral over the cell of the product of the derivatives of functions i and j. */
  static double product(int order, int i, int j) {
    return GRAM[order][4 * i + j];
  }

  private static double[] gram(int order) {
    GaussIntegrator exact = new GaussIntegratorFactory().legendre(4, 0, 1);
    double[] gram = new double[16];
    for (int k = 0; k < 16; k++) {
      int i = k / 4;
      int j = k % 4;
      gram[k] = exact.integrate(t -> derivatives(t, order)[i] * derivatives(t, order)[j]);
    }
    return gram;
  }
}
