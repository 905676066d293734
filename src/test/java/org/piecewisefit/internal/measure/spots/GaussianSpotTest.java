package org.piecewisefit.internal.measure.spots;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.piecewisefit.internal.core.image.Box;
import org.piecewisefit.internal.core.image.Raster;

class GaussianSpotTest {
  private static final double[] SPOT = {3, 5.3, 4.6, Math.log(1.4), 0.2, -0.1};

  @Test
  void derivativesEqualFiniteDifferences() {
    double[] row = new double[GaussianSpot.PARAMETERS];
    new GaussianSpot(SPOT).value(6, 3, row, 0);
    for (int k = 0; k < row.length; k++) {
      double[] more = SPOT.clone();
      double[] less = SPOT.clone();
      more[k] += 1e-5;
      less[k] -= 1e-5;
      assertThat(row[k]).isCloseTo((value(more) - value(less)) / 2e-5, within(1e-7));
    }
  }

  @Test
  void itsImageHoldsItsLight() {
    Raster image = new Raster(new Box(-5, -5, 20, 20));
    GaussianSpot spot = new GaussianSpot(SPOT);
    spot.addTo(image, 1);
    assertThat(IntStream.range(0, 400).mapToDouble(i -> image.values[i]).sum())
        .isCloseTo(spot.light(), withinPercentage(0.1));
  }

  private static double value(double[] parameters) {
    return new GaussianSpot(parameters).value(6, 3, new double[parameters.length], 0);
  }
}
