package org.piecewisefit.internal.measure.spots;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.piecewisefit.internal.core.image.Box;
import org.piecewisefit.internal.core.image.Raster;

class GaussianSpotTest {
  private static final double[] SPOT = {30, 5.3, 4.6, Math.log(1.4)};

  @Test
  void derivativesEqualFiniteDifferences() {
    double[] row = new double[GaussianSpot.PARAMETERS];
    spot(SPOT).derivatives(6, 3, value(SPOT) / SPOT[0], row, 0);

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
    Raster image = new Raster(new Box(-5, -5, 20, 20), new float[400]);

    spot(SPOT).addTo(image, 1);

    assertThat(IntStream.range(0, 400).mapToDouble(i -> image.values[i]).sum())
        .isCloseTo(30, within(0.02));
  }

  private static GaussianSpot spot(double[] parameters) {
    return new GaussianSpot(parameters[0], parameters[1], parameters[2], Math.exp(parameters[3]));
  }

  private static double value(double[] parameters) {
    GaussianSpot spot = spot(parameters);
    return spot.light * spot.profile(6, 1, spot.x)[0] * spot.profile(3, 1, spot.y)[0];
  }
}
