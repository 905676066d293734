package org.piecewisefit.internal.core.spline;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Random;
import org.junit.jupiter.api.Test;
import org.piecewisefit.internal.core.image.Box;

class SplineTest {
  @Test
  void theSlopeAgreesWithFiniteDifferences() {
    Knots knots = new Knots(new Box(2, 3, 30, 20), 7);
    Random random = new Random(1);
    Spline spline = knots.spline(random.doubles(knots.coefficients()).toArray());
    for (int k = 0; k < 50; k++) {
      double x = random.nextDouble(2, 32);
      double y = random.nextDouble(3, 23);
      double difference =
          (spline.value(x + 6e-5, y - 8e-5) - spline.value(x - 6e-5, y + 8e-5)) / 2e-4;
      assertThat(spline.slope(x, y, 0.6, -0.8)).isCloseTo(difference, within(1e-8));
    }
  }
}
