package org.piecewisefit.internal.core.spline;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.apache.commons.math3.util.MathArrays;
import org.piecewisefit.internal.core.image.Box;

/**
 * Sums the pixels of one cell into its normal equations. Within a cell the basis functions are
 * cubics, and their products are of degree six. So the sums follow from the moments of the weights
 * up to that degree, and from those of the weighted targets up to the third.
 */
final class CellMoments {
  /**
   * The numbers of the moments along one axis: of the weights, and of the weighted targets. Arrays
   * have room for the former.
   */
  private static final int OF_WEIGHTS = 7;

  private static final int OF_TARGETS = 4;

  /** The number of different products of two of a cell's four basis functions. */
  private static final int PAIRS = 10;

  /**
   * The basis functions, and their products, as polynomials in the distance from the middle of the
   * cell.
   */
  private static final double[][] BASIS = {
    {1 / 48.0, -1 / 8.0, 1 / 4.0, -1 / 6.0, 0, 0, 0},
    {23 / 48.0, -5 / 8.0, -1 / 4.0, 1 / 2.0, 0, 0, 0},
    {23 / 48.0, 5 / 8.0, -1 / 4.0, -1 / 2.0, 0, 0, 0},
    {1 / 48.0, 1 / 8.0, 1 / 4.0, 1 / 6.0, 0, 0, 0}
  };

  private static final double[][] PRODUCTS = products();

  /** For each entry of a cell's matrix, its place among the sums over two pairs. */
  private static final int[] PLACES =
      IntStream.range(0, 256)
          .map(k -> PAIRS * pair(k / 64, k % 16 / 4) + pair(k / 16 % 4, k % 4))
          .toArray();

  private final Box box;
  private final Knots knots;
  private final float[] weights;
  private final float[] targets;

  /** For each column of the box, its distance from the middle of its cell, in knot spacings. */
  private final double[] across;

  /** By the power of y and then by that of x. */
  private final double[] ofWeights = new double[OF_WEIGHTS * OF_WEIGHTS];

  private final double[] ofTargets = new double[OF_WEIGHTS * OF_WEIGHTS];

  private final double[] halfway = new double[PAIRS * OF_WEIGHTS];
  private final double[] sums = new double[PAIRS * PAIRS];
  private final double[] matrix = new double[PLACES.length];
  private final double[] vector = new double[16];
  private double squares;

  /** Prepares for the pixels of a box. */
  CellMoments(Knots knots, Box box, float[] weights, float[] targets) {
    this.knots = knots;
    this.box = box;
    this.weights = weights;
    this.targets = targets;
    across = new double[box.width];
    for (int i = 0; i < across.length; i++) {
      across[i] = knots.x.offset(box.x0 + i + 0.5) - 0.5;
    }
  }

  /** Sums some pixels, which lie in one cell. Returns whether any has a weight. */
  boolean sum(Box cell) {
    Arrays.fill(ofWeights, 0);
    Arrays.fill(ofTargets, 0);
    squares = 0;
    for (int y = cell.y0; y < cell.y1(); y++) {
      addRow(y, cell.x0 - box.x0, cell.x1() - box.x0);
    }
    return ofWeights[0] != 0;
  }

  /** The cell's 16 by 16 matrix, row by row. The array is reused. */
  double[] matrix() {
    transform(ofWeights, PRODUCTS, OF_WEIGHTS, halfway);
    transform(halfway, PRODUCTS, PAIRS, sums);
    for (int k = 0; k < matrix.length; k++) {
      matrix[k] = sums[PLACES[k]];
    }
    return matrix;
  }

  /** Its right-hand side. The array is reused. */
  double[] vector() {
    transform(ofTargets, BASIS, OF_WEIGHTS, halfway);
    transform(halfway, BASIS, OF_TARGETS, vector);
    return vector;
  }

  /** Its weighted sum of squared targets. */
  double squares() {
    return squares;
  }

  private void addRow(int y, int from, int to) {
    float[] w = weights;
    float[] z = targets;
    double[] xs = across;
    double w0 = 0;
    double w1 = 0;
    double w2 = 0;
    double w3 = 0;
    double w4 = 0;
    double w5 = 0;
    double w6 = 0;
    double z0 = 0;
    double z1 = 0;
    double z2 = 0;
    double z3 = 0;
    double zz = 0;
    for (int i = from, at = box.index(box.x0 + from, y); i < to; i++, at++) {
      double term = w[at];
      if (term != 0) {
        double x = xs[i];
        double target = z[at];
        w0 += term;
        z0 += term * target;
        zz += term * target * target;
        term *= x;
        w1 += term;
        z1 += term * target;
        term *= x;
        w2 += term;
        z2 += term * target;
        term *= x;
        w3 += term;
        z3 += term * target;
        w4 += term * x;
        w5 += term * x * x;
        w6 += term * x * x * x;
      }
    }
    if (w0 != 0) {
      double down = knots.y.offset(y + 0.5) - 0.5;
      addPowers(ofWeights, OF_WEIGHTS, down, w0, w1, w2, w3, w4, w5, w6);
      addPowers(ofTargets, OF_TARGETS, down, z0, z1, z2, z3, 0, 0, 0);
      squares += zz;
    }
  }

  /** Adds the seven moments of one row, times each of so many powers of its y. */
  private static void addPowers(double[] moments, int powers, double y, double... ofRow) {
    double power = 1;
    for (int at = 0; at < powers * OF_WEIGHTS; at += OF_WEIGHTS, power *= y) {
      moments[at] += power * ofRow[0];
      moments[at + 1] += power * ofRow[1];
      moments[at + 2] += power * ofRow[2];
      moments[at + 3] += power * ofRow[3];
      moments[at + 4] += power * ofRow[4];
      moments[at + 5] += power * ofRow[5];
      moments[at + 6] += power * ofRow[6];
    }
  }

  /** Turns each row of moments into the sums of some polynomials, and writes those as a column. */
  private static void transform(double[] m, double[][] polynomials, int rows, double[] into) {
    for (int k = 0; k < polynomials.length; k++) {
      double[] p = polynomials[k];
      for (int row = 0, at = 0; row < rows; row++, at += OF_WEIGHTS) {
        into[k * rows + row] =
            (p[0] * m[at] + p[1] * m[at + 1] + p[2] * m[at + 2] + p[3] * m[at + 3])
                + (p[4] * m[at + 4] + p[5] * m[at + 5] + p[6] * m[at + 6]);
      }
    }
  }

  private static double[][] products() {
    double[][] products = new double[PAIRS][];
    for (int a = 0; a < 4; a++) {
      for (int b = 0; b <= a; b++) {
        products[pair(a, b)] = MathArrays.convolve(BASIS[a], BASIS[b]);
      }
    }
    return products;
  }

  private static int pair(int a, int b) {
    return Math.max(a, b) * (Math.max(a, b) + 1) / 2 + Math.min(a, b);
  }
}
