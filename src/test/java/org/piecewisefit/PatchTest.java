package org.piecewisefit;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.function.DoubleBinaryOperator;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.piecewisefit.result.Curve;
import org.piecewisefit.result.Fit;
import org.piecewisefit.settings.Model;
import org.piecewisefit.settings.Settings;
import org.piecewisefit.testing.Drawing;
import org.piecewisefit.testing.Fits;
import org.piecewisefit.testing.Scenes;
import org.piecewisefit.testing.Shapes;

/** Curves that cross the seams between patches. */
class PatchTest {
  private static final DoubleBinaryOperator WAVE = Shapes.wave(60, 22, 170);

  @Test
  void aLongJumpCrossesSeamsSmoothly() {
    Drawing image = Drawing.camera(480, 120, 1, Shapes.onRamp(WAVE, 100)).noisy(5, 1);
    Fit fit = Fits.of(image, Settings.builder().patch(60));
    assertThat(fit.curves()).hasSize(1);
    assertThat(Shapes.rms(fit.curves(), WAVE)).isLessThan(0.04);
    assertThat(sharpestBend(fit.curves().get(0))).isLessThan(0.045);
    assertThat(Fits.rms(fit.expected(), Drawing.camera(480, 120, 1, Shapes.onRamp(WAVE, 100))))
        .isLessThan(0.6);
  }

  @Test
  void aLongCreaseCrossesSeamsSmoothly() {
    DoubleBinaryOperator gentle = Shapes.wave(60, 22, 330);
    Drawing image =
        Drawing.points(640, 120, (x, y) -> 2 * Math.abs(gentle.applyAsDouble(x, y))).noisy(2, 2);
    Fit fit = Fits.of(image, Settings.builder().model(Model.CREASE));
    assertThat(fit.curves()).hasSize(1);
    assertThat(Shapes.rms(fit.curves(), gentle)).isLessThan(0.07);
    assertThat(sharpestBend(fit.curves().get(0))).isLessThan(0.02);
  }

  @Test
  void aPatchMayHaveFewerSurfacesThanItsNeighbour() {
    Scenes truth = Scenes.corner(17.2, 13.6, 400);
    Drawing image = Drawing.points(33, 66, truth.creases(10)).noisy(2, 3);
    Fit fit = Fits.of(image, Settings.builder().model(Model.CREASE).patch(33));
    assertThat(fit.regions()).hasSize(3);
    assertThat(fit.junctions()).hasSize(1);
    assertThat(truth.rms(fit)).isLessThan(0.08);
  }

  private static double sharpestBend(Curve curve) {
    return IntStream.range(0, curve.size())
        .mapToDouble(k -> Math.abs(curve.curvature(k)))
        .max()
        .orElseThrow();
  }
}
