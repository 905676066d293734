package org.piecewisefit.internal.core.image;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.piecewisefit.testing.Drawing;
import org.piecewisefit.testing.Models;

class ResamplerTest {
  @ParameterizedTest
  @ValueSource(doubles = {0.25, 0.5, 3})
  void aRampKeepsItsPlaceAndAGapStaysMissing(double factor) {
    Box box = new Box(0, 0, 80, 40);
    Raster ramp = new Raster(box, Drawing.points(80, 40, (x, y) -> y > 24 ? Double.NaN : x).pixels);
    Raster resized = Resampler.resize(ramp, Resampler.scaled(box, factor), Models.oneThread());
    int x = (int) (40 * factor);
    assertThat((double) resized.at(x, (int) (22 * factor)))
        .isCloseTo((x + 0.5) / factor, within(1e-3));
    assertThat(resized.at(x, (int) (34 * factor))).isNaN();
  }
}
