package org.piecewisefit.internal.core.image;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Random;
import org.junit.jupiter.api.Test;

class GaussianFilterTest {
  @Test
  void givesTheWeightedMeanOfThePixelsThatHaveAValue() {
    Raster image = new Raster(new Box(3, -2, 11, 30));
    Random random = new Random(1);
    image.box.forEach(
        (x, y, i) ->
            image.values[i] = x == 3 || (x > 8 && y == 14) ? Float.NaN : random.nextFloat());
    float[] smooth = new GaussianFilter(image, 1).smooth(image.values);
    image.box.forEach(
        (x, y, i) -> {
          double[] sums = new double[2];
          new Box(x, y, 1, 1)
              .grow(3)
              .forEach(
                  (u, v, unused) -> {
                    if (!Float.isNaN(image.at(u, v))) {
                      double weight = Math.exp(-((u - x) * (u - x) + (v - y) * (v - y)) / 2.0);
                      sums[0] += weight * image.at(u, v);
                      sums[1] += weight;
                    }
                  });
          assertThat(smooth[i])
              .isCloseTo(
                  Float.isNaN(image.values[i]) ? Float.NaN : (float) (sums[0] / sums[1]),
                  within(1e-5f));
        });
  }
}
