package org.piecewisefit;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;
import static org.piecewisefit.testing.Drawing.camera;
import static org.piecewisefit.testing.Shapes.disc;
import static org.piecewisefit.testing.Shapes.flower;
import static org.piecewisefit.testing.Shapes.minus;
import static org.piecewisefit.testing.Shapes.onRamp;
import static org.piecewisefit.testing.Shapes.rms;
import static org.piecewisefit.testing.Shapes.union;
import static org.piecewisefit.testing.Shapes.wave;
import static org.piecewisefit.testing.Shapes.worst;

import java.util.function.DoubleBinaryOperator;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.piecewisefit.result.Curve;
import org.piecewisefit.result.Fit;
import org.piecewisefit.result.Region;
import org.piecewisefit.result.Report;
import org.piecewisefit.result.Stop;
import org.piecewisefit.settings.Polarity;
import org.piecewisefit.settings.Sampling;
import org.piecewisefit.settings.Settings;
import org.piecewisefit.testing.Drawing;
import org.piecewisefit.testing.Fits;

/** The jump model against known truth. */
class JumpTest {
  private static final DoubleBinaryOperator DISC = disc(40.3, 38.6, 22);

  @ParameterizedTest
  @ValueSource(doubles = {0, 0.6, 1.2, 2.5, 4})
  void findsADiscAndItsBlur(double blur) {
    Fit fit = Fits.of(camera(80, 80, blur, onRamp(DISC, 100)).noisy(1, 1));
    assertThat(fit.curves()).singleElement().matches(Curve::isClosed);
    assertThat(worst(fit.curves(), DISC)).isLessThan(0.06);
    assertThat(fit.report().blur()).isCloseTo(blur, within(blur > 0 ? 0.03 * blur : 0.15));
    assertThat(fit.report().noise()).isCloseTo(1, within(0.05));
    assertThat(fit.report().stop()).isEqualTo(Stop.CONVERGED);
  }

  @Test
  void needsNoNoise() {
    Fit fit = Fits.of(camera(80, 80, 1, onRamp(DISC, 100)));
    assertThat(fit.curves()).hasSize(1);
    assertThat(worst(fit.curves(), DISC)).isLessThan(0.03);
  }

  @Test
  void outlinesAMask() {
    Fit fit = Fits.of(Drawing.points(80, 80, (x, y) -> DISC.applyAsDouble(x, y) > 0 ? 255 : 0));
    assertThat(fit.curves()).hasSize(1);
    assertThat(rms(fit.curves(), DISC)).isLessThan(0.25);
  }

  @Test
  void followsAnEdgeUnderShadingLargerThanItsJump() {
    DoubleBinaryOperator side = wave(60, 14, 110);
    DoubleBinaryOperator scene =
        (x, y) -> 150 * Math.sin(x / 50 + y / 70) + (side.applyAsDouble(x, y) > 0 ? 60 : 0);
    Fit fit = Fits.of(camera(128, 120, 1, scene).noisy(4, 2));
    assertThat(fit.curves()).hasSize(1);
    Curve curve = fit.curves().get(0);
    assertThat(new double[] {curve.x(0), curve.x(curve.size() - 1)})
        .containsExactlyInAnyOrder(0, 128);
    assertThat(rms(fit.curves(), side)).isLessThan(0.06);
    assertThat(fit.regions()).singleElement().matches(Region::isCut);
  }

  @ParameterizedTest
  @ValueSource(ints = {1, 2, 3})
  void shadingThatFallsTowardsAnEdgeIsNotASecondEdge(int seed) {
    DoubleBinaryOperator side = wave(128, 30, 200);
    DoubleBinaryOperator scene = (x, y) -> (side.applyAsDouble(x, y) > 0 ? 100 : 0) - 1.5 * y;
    assertThat(Fits.of(camera(256, 256, 1, scene).noisy(10, seed)).curves()).hasSize(1);
  }

  @Test
  void findsAJumpNoLargerThanTheNoise() {
    DoubleBinaryOperator cell = flower(80, 78, 45, 3, 0.1);
    Fit fit = Fits.of(camera(160, 160, 1, onRamp(cell, 50)).noisy(50, 3));
    assertThat(fit.curves()).hasSize(1);
    assertThat(rms(fit.curves(), cell)).isLessThan(0.5);
  }

  @Test
  void keepsAHoleAndTheIslandInIt() {
    DoubleBinaryOperator shape = union(minus(disc(60, 60, 48), disc(58, 61, 28)), disc(57, 60, 11));
    Fit fit = Fits.of(camera(120, 120, 1, onRamp(shape, 100)).noisy(4, 4));
    assertThat(fit.curves()).hasSize(3);
    assertThat(fit.regions()).extracting(region -> region.rings().size()).containsExactly(2, 1);
    assertThat(fit.regions().get(0).geometry(1, 1).area())
        .isCloseTo(Math.PI * (48 * 48 - 28 * 28), withinPercentage(0.2));
    assertThat(rms(fit.curves(), shape)).isLessThan(0.03);
  }

  @Test
  void findsDimObjectsBesideBrightOnesAndAtTheFrame() {
    DoubleBinaryOperator dim = union(disc(30, 30, 12), disc(97, 60, 14));
    DoubleBinaryOperator bright = union(disc(60, 32, 13), disc(4, 76, 15));
    DoubleBinaryOperator scene =
        (x, y) -> onRamp(dim, 60).applyAsDouble(x, y) + (bright.applyAsDouble(x, y) > 0 ? 300 : 0);
    Fit fit = Fits.of(camera(100, 80, 1.2, scene).noisy(3, 5));
    assertThat(fit.regions())
        .extracting(Region::isCut)
        .containsExactlyInAnyOrder(true, true, false, false);
    assertThat(fit.curves())
        .extracting(Curve::isClosed)
        .containsExactlyInAnyOrder(true, true, false, false);
    assertThat(rms(fit.curves(), union(dim, bright))).isLessThan(0.04);
  }

  @Test
  void choosesThePolarityUnlessTold() {
    DoubleBinaryOperator scene =
        (x, y) ->
            onRamp(disc(30, 30, 15), 80).applyAsDouble(x, y)
                - (disc(80, 32, 15).applyAsDouble(x, y) > 0 ? 80 : 0);
    Drawing mixed = camera(110, 64, 1, scene).noisy(3, 6);
    assertThat(Fits.of(mixed).report().polarity()).isEqualTo(Polarity.BOTH);
    assertThat(Fits.of(mixed).regions()).hasSize(2);
    Fit dark = Fits.of(mixed, Settings.builder().polarity(Polarity.DARK));
    assertThat(dark.regions()).singleElement().matches(region -> region.jump() < -70);
    Fit inverted = Fits.of(camera(80, 80, 1, onRamp(DISC, -80)).noisy(3, 6));
    assertThat(inverted.report().polarity()).isEqualTo(Polarity.DARK);
  }

  @ParameterizedTest
  @ValueSource(doubles = {0, 0.2, 5, 80})
  void findsNoCurveInShading(double noise) {
    Drawing field =
        Drawing.points(150, 130, (x, y) -> 90 * Math.sin(x / 45) * Math.cos(y / 60))
            .noisy(noise, 7);
    assertThat(Fits.of(field).curves()).isEmpty();
    Fit rounded = Fits.of(field.map((x, y, value) -> Math.rint(value / 4)));
    assertThat(rounded.curves()).isEmpty();
    assertThat(rounded.report().stop()).isEqualTo(Stop.NO_EDGE);
  }

  @Test
  void placesACurveBetweenPointSamples() {
    DoubleBinaryOperator side = wave(24, 6, 45);
    Drawing samples = Drawing.points(49, 49, onRamp(side, 100)).noisy(8, 8);
    Fit fit = Fits.of(samples, Settings.builder().sampling(Sampling.POINT));
    assertThat(rms(fit.curves(), side)).isLessThan(0.16);
    assertThat(fit.report().blur()).isZero();
  }

  @Test
  void usesAndReportsWhatItIsGiven() {
    Settings.Builder given =
        Settings.builder()
            .blur(1.1)
            .noise(3)
            .smoothing(4)
            .curveKnots(9)
            .surfaceKnots(30)
            .minJump(20);
    Fit fit = Fits.of(camera(80, 80, 1, onRamp(DISC, 100)).noisy(2, 9), given);
    assertThat(fit.report())
        .extracting(
            Report::blur,
            Report::noise,
            Report::smoothing,
            Report::curveKnots,
            Report::surfaceKnots)
        .containsExactly(1.1, 3.0, 4.0, 9.0, 30.0);
    assertThat(fit.report().minJump()).isCloseTo(20, within(1e-9));
    assertThat(worst(fit.curves(), DISC)).isLessThan(0.08);
  }

  @Test
  void leavesOutWhatIsTooSmallOrTooFaint() {
    DoubleBinaryOperator scene =
        (x, y) ->
            onRamp(union(disc(25, 30, 15), disc(55, 30, 4)), 100).applyAsDouble(x, y)
                + (disc(85, 30, 12).applyAsDouble(x, y) > 0 ? 40 : 0);
    Drawing three = camera(110, 60, 1, scene).noisy(1, 10);
    assertThat(Fits.of(three).regions()).hasSize(3);
    assertThat(Fits.of(three, Settings.builder().minSize(80)).regions()).hasSize(2);
    assertThat(Fits.of(three, Settings.builder().minSize(80).minJump(60)).regions()).hasSize(1);
  }

  @Test
  void reconstructsTheSharpScene() {
    DoubleBinaryOperator scene = onRamp(DISC, 100);
    Drawing clean = camera(80, 80, 1.5, scene);
    Fit fit = Fits.of(clean.noisy(5, 11));
    Drawing sharp = camera(240, 240, 0, (x, y) -> scene.applyAsDouble(x / 3, y / 3));
    assertThat(Fits.rms(fit.reconstruction(3), sharp)).isLessThan(0.83);
    assertThat(Fits.rms(fit.expected(), clean)).isLessThan(0.4);
    assertThat(fit.scene().getAt(40.3, 60.4).get())
        .isCloseTo(scene.applyAsDouble(40.3, 60.4), within(1.0));
    assertThat(fit.scene().getAt(40.3, 60.8).get())
        .isCloseTo(scene.applyAsDouble(40.3, 60.8), within(1.0));
    assertThat(fit.scene().getAt(-1.0, 5.0).get()).isNaN();
    assertThat(
            Fits.rms(
                fit.labels(),
                Drawing.points(80, 80, (x, y) -> DISC.applyAsDouble(x, y) > 0 ? 1 : 0)))
        .isLessThan(Math.sqrt(8.0 / 6400));
  }

  @Test
  void vignettingAlongTheFrameIsNoObject() {
    assertThat(
            Fits.of(
                    Drawing.points(320, 240, (x, y) -> 150 - 25 * Math.exp(-y / (4 + x / 20)))
                        .noisy(4, 1))
                .regions())
        .isEmpty();
  }
}
