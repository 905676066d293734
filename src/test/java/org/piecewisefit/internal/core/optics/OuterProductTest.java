package org.piecewisefit.internal.core.optics;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.piecewisefit.internal.core.image.Box;

class OuterProductTest {
  @ParameterizedTest
  @ValueSource(ints = {0, 1, 2, 3, 4, 5})
  void everyRowIsAddedAndSummedOnce(int rows) {
    Box window = new Box(-1, 2, 4, 6);
    Box reach = new Box(0, 3, 2, rows);
    Footprint product =
        new OuterProduct(new float[] {1, 2}, new float[] {1, 2, 3, 4, 5}, reach, window);
    float[] values = new float[window.size()];
    product.addTo(values, 3);
    window.forEach(
        (x, y, i) ->
            assertThat(values[i]).isEqualTo(reach.contains(x, y) ? 3 * (x + 1) * (y - 2) : 0));
    assertThat(product.sum(values)).isEqualTo(15.0 * rows * (rows + 1) * (2 * rows + 1) / 6);
  }
}
