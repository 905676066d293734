package org.piecewisefit.internal.core.image;

import java.util.Arrays;

/**
 * Arithmetic on matrices that are arrays of rows. Its inner loops are those of {@link Vectors}.
 * EJML's flat arrays are several times slower here.
 */
public final class Matrices {
  private Matrices() {}

  /**
   * Adds a weighted sum of rows to a row. Rows with the weight zero take no time.
   *
   * @param first the index in {@code weights} of the first row's weight
   */
  public static void addRows(float[] sum, float[][] rows, int count, float[] weights, int first) {
    float[][] four = new float[4][];
    float[] factors = new float[4];
    int held = 0;
    for (int k = 0; k < count; k++) {
      four[held] = rows[k];
      factors[held] = weights[first + k];
      held += factors[held] == 0 ? 0 : 1;
      if (held == 4) {
        Vectors.addFour(sum, four, 0, factors, 0);
        held = 0;
      }
    }
    for (int k = 0; k < held; k++) {
      Vectors.add(sum, factors[k], four[k]);
    }
  }

  public static void add(float[][] sum, float factor, float[][] term) {
    for (int row = 0; row < sum.length; row++) {
      Vectors.add(sum[row], factor, term[row]);
    }
  }

  public static void scale(float[][] matrix, float factor) {
    for (float[] row : matrix) {
      for (int i = 0; i < row.length; i++) {
        row[i] *= factor;
      }
    }
  }

  public static float[][] product(float[][] left, float[][] right) {
    float[][] product = new float[left.length][right[0].length];
    for (int row = 0; row < left.length; row++) {
      addRows(product[row], right, right.length, left[row], 0);
    }
    return product;
  }

  public static float[][] transpose(float[][] matrix) {
    float[][] transposed = new float[matrix[0].length][matrix.length];
    for (int row = 0; row < matrix.length; row++) {
      for (int column = 0; column < transposed.length; column++) {
        transposed[column][row] = matrix[row][column];
      }
    }
    return transposed;
  }

  public static float[][] copy(float[][] matrix) {
    return Arrays.stream(matrix).map(float[]::clone).toArray(float[][]::new);
  }

  public static float[][] zerosLike(float[][] matrix) {
    return new float[matrix.length][matrix[0].length];
  }
}
