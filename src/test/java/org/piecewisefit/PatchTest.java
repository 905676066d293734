package org.piecewisefit;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.function.DoubleBinaryOperator;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.piecewisefit.result.Curve;
import org.piecewisefit.result.Fit;
import org.piecewisefit.result.Geometry;
import org.piecewisefit.result.Stop;
import org.piecewisefit.settings.Model;
import org.piecewisefit.settings.Sampling;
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

  @ParameterizedTest
  @CsvSource({"60, 60", "60, 35", "43, 47"})
  void aJunctionMayLieOnASeamOrWhereFourPatchesMeet(double x, double y) {
    Scenes truth = Scenes.corner(x + 0.2, y - 0.3, 200);
    Drawing image = Drawing.camera(120, 120, 1, truth.jumps(90)).noisy(4, 4);
    Fit fit = Fits.of(image, Settings.builder().model(Model.THREE_CORNER).patch(60));
    assertThat(fit.curves()).hasSize(3);
    assertThat(fit.junctions()).hasSize(1);
    assertThat(truth.rms(fit)).isLessThan(0.05);
    JunctionTest.assertTiles(fit, 120 * 120);
  }

  @Test
  void aPatchThatMissesACreaseDoesNotJoinItsTwoSides() {
    Scenes truth = Scenes.corner(200.4, 199.3, 900);
    Drawing image = Drawing.points(400, 400, truth.creases(3)).noisy(3, 2);
    Fit fit = Fits.of(image, Settings.builder().model(Model.CREASE));
    assertThat(fit.regions()).hasSize(3);
    assertThat(truth.rms(fit)).isLessThan(0.1);
  }

  @Test
  void aCreaseAlongASeamLeavesNoPatchAsAFacet() {
    DoubleBinaryOperator wave = (x, y) -> y - 112 - 30 * Math.sin(x / 70);
    Drawing image =
        Drawing.points(4000, 224, (x, y) -> 4 * Math.abs(wave.applyAsDouble(x, y))).noisy(10, 1);
    Fit fit = Fits.of(image, Settings.builder().model(Model.CREASE));
    assertThat(fit.regions()).hasSize(2);
    assertThat(fit.report().stop()).isEqualTo(Stop.CONVERGED);
    assertThat(Shapes.rms(fit.curves(), wave)).isLessThan(0.12);
  }

  @Test
  void grainsInManyPatchesTileTheImageAndDoNotDependOnTheThreads() {
    Scenes truth = Scenes.grains(3, 150);
    Drawing image = Drawing.camera(150, 150, 1, truth.jumps(50)).noisy(3, 5);
    Settings.Builder settings = Settings.builder().model(Model.REGIONS).patch(40);
    Fit fit = Fits.of(image, settings.threads(1));
    assertThat(fit.regions()).hasSize(9);
    assertThat(truth.rms(fit)).isLessThan(0.06);
    JunctionTest.assertTiles(fit, 150 * 150);
    assertThat(Fits.numbers(fit))
        .doesNotContain(Double.NaN)
        .isEqualTo(Fits.numbers(Fits.of(image, settings.threads(5))));
  }

  @Test
  void aRingThatLeavesSomePatchesEmptyHasTheAreaAndTheErrorsOfOnePatch() {
    DoubleBinaryOperator ring = Shapes.minus(Shapes.disc(100, 100, 90), Shapes.disc(103, 98, 60));
    Drawing image = Drawing.camera(200, 200, 1, Shapes.onRamp(ring, 100)).noisy(5, 6);
    Geometry whole = Fits.of(image).regions().get(0).geometry(1, 1);
    Fit fit = Fits.of(image, Settings.builder().patch(40));
    assertThat(fit.curves()).hasSize(2).allMatch(Curve::isClosed);
    assertThat(Shapes.rms(fit.curves(), ring)).isLessThan(0.06);
    Geometry joined = fit.regions().get(0).geometry(1, 1);
    assertThat(joined.area())
        .isCloseTo(Math.PI * (90 * 90 - 60 * 60), within(3 * joined.areaError()));
    assertThat(joined.area()).isCloseTo(whole.area(), within(whole.areaError()));
    assertThat(joined.areaError()).isCloseTo(whole.areaError(), withinPercentage(20));
  }

  @Test
  void pointSamplesKeepTheirSidesAcrossSeams() {
    Drawing image = Drawing.points(240, 120, Shapes.onRamp(WAVE, 100));
    Fit fit = Fits.of(image, Settings.builder().sampling(Sampling.POINT).patch(60));
    assertThat(fit.curves()).hasSize(1);
    Drawing sides = Drawing.points(240, 120, (x, y) -> WAVE.applyAsDouble(x, y) > 0 ? 1 : 0);
    assertThat(Fits.rms(fit.labels(), sides)).isZero();
  }

  private static double sharpestBend(Curve curve) {
    return IntStream.range(0, curve.size())
        .mapToDouble(k -> Math.abs(curve.curvature(k)))
        .max()
        .orElseThrow();
  }
}
