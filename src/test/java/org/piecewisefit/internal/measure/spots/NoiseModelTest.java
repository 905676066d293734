package org.piecewisefit.internal.measure.spots;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import org.junit.jupiter.api.Test;
import org.piecewisefit.internal.core.image.Box;
import org.piecewisefit.internal.core.image.Raster;
import org.piecewisefit.testing.Drawing;

class NoiseModelTest {
  @Test
  void theVarianceOfPhotonsIsTheirNumber() {
    Drawing ramp = Drawing.points(200, 200, (x, y) -> 50 + 5 * x).photons(1);

    NoiseModel noise = new NoiseModel(new Raster(new Box(0, 0, 200, 200), ramp.pixels), 1.3);

    assertThat(noise.variance(300)).isCloseTo(300, withinPercentage(15));
    assertThat(noise.variance(1000)).isCloseTo(1000, withinPercentage(15));
  }
}
