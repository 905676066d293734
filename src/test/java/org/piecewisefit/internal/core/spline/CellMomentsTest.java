package org.piecewisefit.internal.core.spline;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.piecewisefit.internal.core.image.Box;
import org.piecewisefit.internal.core.image.Raster;

class CellMomentsTest {
  @Test
  void theMomentsGiveTheSumsOverTheBasisFunctions() {
    Box box = new Box(-3, 4, 9, 7);
    Knots knots = new Knots(box, 11);
    Random random = new Random(1);
    float[] weights = new Raster(box).map(zero -> Math.max(0, random.nextGaussian())).values;
    float[] targets = new Raster(box).map(zero -> random.nextGaussian()).values;
    double[] matrix = new double[256];
    double[] vector = new double[16];
    box.forEach(
        (x, y, i) -> {
          double[] row = new double[16];
          Arrays.setAll(row, a -> knots.x.basis(x + 0.5)[a % 4] * knots.y.basis(y + 0.5)[a / 4]);
          Arrays.setAll(matrix, k -> matrix[k] + weights[i] * row[k / 16] * row[k % 16]);
          Arrays.setAll(vector, a -> vector[a] + weights[i] * row[a] * targets[i]);
        });
    CellMoments moments = new CellMoments(knots, box, weights, targets);
    assertThat(moments.sum(box)).isTrue();
    assertThat(moments.matrix()).containsExactly(matrix, within(1e-13));
    assertThat(moments.vector()).containsExactly(vector, within(1e-13));
  }
}
