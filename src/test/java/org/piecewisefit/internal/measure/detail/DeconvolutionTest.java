package org.piecewisefit.internal.measure.detail;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Random;
import java.util.function.DoubleBinaryOperator;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.piecewisefit.internal.core.image.Box;
import org.piecewisefit.internal.core.threads.Workers;
import org.piecewisefit.testing.Models;

class DeconvolutionTest {
  private static final int SIDE = 16;

  @Test
  void theAdjointOfTheCameraHasTheSameInnerProduct() {
    AxisMap camera = AxisMap.camera(SIDE, 2, 1.2);
    Random random = new Random(1);
    float[][] fine = image(2 * SIDE, (x, y) -> random.nextGaussian());
    float[][] coarse = image(SIDE, (x, y) -> random.nextGaussian());
    assertThat(dot(camera.apply(fine, camera), coarse))
        .isCloseTo(dot(fine, camera.adjoint(coarse, camera)), within(1e-4));
  }

  @Test
  void aBlurredStepComesBackSharperThanByInterpolation() {
    AxisMap camera = AxisMap.camera(SIDE, 2, 1);
    AxisMap cubic = AxisMap.cubic(SIDE, 1, 2);
    float[][] step = image(2 * SIDE, (x, y) -> x > 14 ? 1 : 0);
    float[][] seen = camera.apply(step, camera);
    try (Workers workers = Models.oneThread()) {
      float[][] found =
          new Deconvolution(image(SIDE, (x, y) -> 1), 2, 1)
              .solve(seen, image(SIDE, (x, y) -> 0.01), image(SIDE, (x, y) -> 0.01), workers);
      assertThat(squaredDistance(found, step))
          .isLessThan(0.5 * squaredDistance(cubic.apply(seen, cubic), step));
    }
  }

  private static float[][] image(int side, DoubleBinaryOperator value) {
    float[][] rows = new float[side][side];
    new Box(0, 0, side, side).forEach((x, y, i) -> rows[y][x] = (float) value.applyAsDouble(x, y));
    return rows;
  }

  private static double squaredDistance(float[][] one, float[][] other) {
    return dot(one, one) - 2 * dot(one, other) + dot(other, other);
  }

  private static double dot(float[][] one, float[][] other) {
    return IntStream.range(0, one.length * one.length)
        .mapToDouble(
            i ->
                (double) one[i / one.length][i % one.length]
                    * other[i / one.length][i % one.length])
        .sum();
  }
}
