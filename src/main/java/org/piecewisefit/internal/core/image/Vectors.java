package org.piecewisefit.internal.core.image;

/**
 * Sums of arrays of floats. Each loop reads a few arrays at one index, the only form that the JIT
 * compiler vectorises.
 */
public final class Vectors {
  private Vectors() {}

  /** Adds a multiple of one array to another. */
  public static void add(float[] sum, float factor, float[] term) {
    for (int i = 0; i < sum.length; i++) {
      sum[i] += factor * term[i];
    }
  }

  /** Adds a weighted sum of consecutive rows, from a first one on, with one row for each weight. */
  public static void addRows(float[] sum, float[][] rows, int first, float[] weights) {
    int k = 0;
    for (; k + 4 <= weights.length; k += 4) {
      addFour(sum, rows, first + k, weights, k);
    }
    for (; k < weights.length; k++) {
      add(sum, weights[k], rows[first + k]);
    }
  }

  /**
   * Adds four consecutive rows, times four consecutive weights. With more the loop is not
   * vectorised.
   */
  public static void addFour(
      float[] sum, float[][] rows, int firstRow, float[] weights, int firstWeight) {
    float[] a = rows[firstRow];
    float[] b = rows[firstRow + 1];
    float[] c = rows[firstRow + 2];
    float[] d = rows[firstRow + 3];
    float ofA = weights[firstWeight];
    float ofB = weights[firstWeight + 1];
    float ofC = weights[firstWeight + 2];
    float ofD = weights[firstWeight + 3];
    for (int i = 0; i < sum.length; i++) {
      sum[i] += ofA * a[i] + ofB * b[i] + ofC * c[i] + ofD * d[i];
    }
  }
}
