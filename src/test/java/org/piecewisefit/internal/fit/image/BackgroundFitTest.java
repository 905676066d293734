package org.piecewisefit.internal.fit.image;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.piecewisefit.internal.core.image.Box;
import org.piecewisefit.internal.core.spline.ScalarField;
import org.piecewisefit.internal.fit.piece.WeightedPixels;
import org.piecewisefit.settings.Settings;
import org.piecewisefit.testing.Models;

class BackgroundFitTest {
  /** A shift of half a pixel would change the shading by five times this. */
  private static final double TOLERANCE = 6e-5;

  @ParameterizedTest
  @CsvSource({"0, 0, 90, 70", "0, 0, 300, 260", "-7, 13, 701, 263"})
  void shadingIsInItsPlaceWhetherOrNotItIsBinned(int x0, int y0, int width, int height) {
    Box box = new Box(x0, y0, width, height);
    BackgroundFit fit = new BackgroundFit(box, 15, Settings.builder().build());
    fit.fit(BackgroundFitTest::pixels, Models.oneThread());
    ScalarField field = fit.field();
    Box inner = box.grow(-20);
    float[] enlarged = field.render(inner.enlarge(3), 3);
    for (int i = 0; i < enlarged.length; i += 997) {
      double x = (inner.enlarge(3).x(i) + 0.5) / 3;
      double y = (inner.enlarge(3).y(i) + 0.5) / 3;
      assertThat(field.value(x, y)).isCloseTo(shading(x, y), within(TOLERANCE));
      assertThat((double) enlarged[i]).isCloseTo(shading(x, y), within(TOLERANCE));
    }
  }

  /** The shading, with an object that has no weight. */
  private static WeightedPixels pixels(Box box) {
    WeightedPixels pixels = new WeightedPixels(box, new float[box.size()]);
    Arrays.fill(pixels.needed, 1);
    box.forEach(
        (x, y, i) -> {
          boolean isHidden = Math.hypot(x - 45, y - 40) < 9;
          pixels.weights[i] = isHidden ? 0 : 1;
          pixels.targets[i] = isHidden ? 1 : (float) shading(x + 0.5, y + 0.5);
        });
    return pixels;
  }

  private static double shading(double x, double y) {
    return 6e-4 * (x - y) - 0.1;
  }
}
