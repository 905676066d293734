package org.piecewisefit;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;
import static org.piecewisefit.testing.Drawing.camera;
import static org.piecewisefit.testing.Shapes.disc;

import java.util.DoubleSummaryStatistics;
import java.util.function.DoubleBinaryOperator;
import java.util.stream.IntStream;
import net.imglib2.img.Img;
import net.imglib2.img.array.ArrayImgs;
import net.imglib2.type.numeric.integer.IntType;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.piecewisefit.result.Curve;
import org.piecewisefit.result.Fit;
import org.piecewisefit.result.Flag;
import org.piecewisefit.result.Region;
import org.piecewisefit.settings.Border;
import org.piecewisefit.settings.Model;
import org.piecewisefit.settings.Settings;
import org.piecewisefit.testing.Drawing;
import org.piecewisefit.testing.Fits;
import org.piecewisefit.testing.Models;
import org.piecewisefit.testing.Scenes;
import org.piecewisefit.testing.Shapes;

/** Borders that are thin lines, against exact truth. */
class LinesTest {
  private static final Scenes CELLS = Scenes.grains(3, 96);
  private static final DoubleBinaryOperator STRENGTH = (x, y) -> 120 + 2 * x;
  private static final Drawing MEMBRANES = camera(96, 96, 1.2, CELLS.lined(STRENGTH));
  private static final DoubleBinaryOperator DISC = disc(32.3, 31.6, 18);
  private static final Drawing VESICLE =
      camera(
          64,
          64,
          1.4,
          (x, y) ->
              Models.step(DISC, 60, 20).applyAsDouble(x, y)
                  + 200 * Shapes.line(DISC.applyAsDouble(x, y)));

  @ParameterizedTest
  @ValueSource(ints = {1, -1})
  void findsCellsBetweenBrightOrDarkLines(int sign) {
    Fit fit = Fits.of(MEMBRANES.noisy(6, 1).map((x, y, v) -> sign * v), lines(Model.REGIONS));
    assertThat(fit.regions()).hasSize(9);
    assertThat(CELLS.rms(fit)).isLessThan(0.1);
    for (Curve curve : fit.curves().stream().filter(curve -> curve.size() > 20).toList()) {
      int k = curve.size() / 2;
      assertThat(curve.line(k))
          .isCloseTo(sign * STRENGTH.applyAsDouble(curve.x(k), curve.y(k)), withinPercentage(12));
    }
    for (Region region : fit.regions()) {
      assertThat(region.neighbours())
          .isEqualTo(
              fit.curves().stream()
                  .filter(c -> c.left() == region.number() || c.right() == region.number())
                  .count());
      assertThat(region.flag()).isEqualTo(Flag.NONE);
    }
    assertThat(fit.report().residual()).isCloseTo(6, withinPercentage(5));
  }

  @Test
  void aGapInALineIsClosed() {
    Drawing faded = camera(96, 96, 1.2, CELLS.lined((x, y) -> Math.abs(y - 16) < 3 ? 0 : 200));
    assertThat(Fits.of(faded.noisy(6, 2), lines(Model.REGIONS)).regions()).hasSize(9);
  }

  @Test
  void patchesGiveTheSameLines() {
    Fit fit = Fits.of(MEMBRANES.noisy(6, 1), lines(Model.REGIONS).patch(48));
    assertThat(CELLS.rms(fit)).isLessThan(0.12);
    assertThat(fit.report().residual()).isCloseTo(6, withinPercentage(8));
  }

  @Test
  void aJumpDoesNotShiftTheLineAndTheErrorsCover() {
    DoubleSummaryStatistics places = new DoubleSummaryStatistics();
    DoubleSummaryStatistics strengths = new DoubleSummaryStatistics();
    DoubleSummaryStatistics areas = new DoubleSummaryStatistics();
    for (int seed = 0; seed < 12; seed++) {
      Fit fit = Fits.of(VESICLE.photons(seed), lines(Model.JUMP));
      assertThat(fit.regions()).hasSize(1);
      Curve curve = fit.curves().get(0);
      IntStream.range(0, curve.size())
          .forEach(
              k ->
                  places.accept(
                      Math.pow(DISC.applyAsDouble(curve.x(k), curve.y(k)) / curve.error(k), 2)));
      strengths.accept(Math.pow((fit.regions().get(0).line() - 200) / curve.lineError(), 2));
      areas.accept(fit.regions().get(0).geometry(1, 1).area());
    }
    assertThat(Math.sqrt(areas.getAverage() / Math.PI)).isCloseTo(18, within(0.04));
    assertThat(Math.sqrt(places.getAverage())).isBetween(0.6, 1.4);
    assertThat(Math.sqrt(strengths.getAverage())).isBetween(0.5, 1.6);
  }

  @Test
  void cellsBetweenWideMembranesMeetOnThem() {
    DoubleBinaryOperator distance =
        (x, y) ->
            Math.min(
                Math.abs(Math.IEEEremainder(x + 4 * Math.sin(y / 17), 46)),
                Math.abs(Math.IEEEremainder(y + 4 * Math.sin(x / 19), 46)));
    Drawing membranes =
        Drawing.camera(
            230, 230, 1, (x, y) -> distance.applyAsDouble(x + 20, y + 20) < 2.3 ? 180 : 50);
    assertThat(Fits.of(membranes.noisy(4, 1)).report().border()).isEqualTo(Border.LINE);
  }

  @Test
  void smallDarkPrecipitatesInABrightMatrixHaveSteps() {
    DoubleBinaryOperator large =
        (x, y) -> Math.min(10 - Math.abs(x % 25 - 12.3), 10 - Math.abs(y % 25 - 12.6));
    DoubleBinaryOperator small = (x, y) -> 4.2 - Math.hypot(x % 12.5 - 6.3, y % 12.5 - 6.1);
    Drawing alloy =
        Drawing.camera(
            125, 125, 0.8, (x, y) -> (y < 100 ? large : small).applyAsDouble(x, y) > 0 ? 50 : 180);
    assertThat(Fits.of(alloy.noisy(4, 1)).report().border()).isEqualTo(Border.STEP);
  }

  @Test
  void aGivenOutlineMovesToTheLine() {
    Img<IntType> start =
        ArrayImgs.ints(
            IntStream.range(0, 64 * 64)
                .map(i -> Math.hypot(i % 64 - 31, (i >> 6) - 31) < 17 ? 5 : 0)
                .toArray(),
            64,
            64);
    Fit fit = new PiecewiseFit(lines(Model.JUMP).build()).refine(VESICLE.photons(1).img(), start);
    assertThat(fit.regions()).extracting(Region::number).containsExactly(5);
    assertThat(Shapes.rms(fit.curves(), DISC)).isLessThan(0.15);
  }

  @Test
  void theReconstructionKeepsTheLinesLight() {
    Fit fit = Fits.of(VESICLE.photons(1), lines(Model.JUMP));
    assertThat(
            Fits.values(fit.reconstruction(3)).stream().mapToDouble(v -> v).average().orElseThrow())
        .isCloseTo(
            Fits.values(VESICLE.img()).stream().mapToDouble(v -> v).average().orElseThrow(),
            withinPercentage(1));
  }

  @ParameterizedTest
  @ValueSource(doubles = {0, 5})
  void anEmptyFieldHasNoLine(double noise) {
    assertThat(
            Fits.of(Drawing.points(120, 120, (x, y) -> 100).noisy(noise, 1), lines(Model.REGIONS))
                .curves())
        .isEmpty();
  }

  @Test
  void aPlainFitChoosesLinesOnlyWhereThereAreSome() {
    Settings.Builder regions = Settings.builder().model(Model.REGIONS);
    assertThat(Fits.of(MEMBRANES.noisy(6, 1), regions).report().border()).isEqualTo(Border.LINE);
    assertThat(Fits.of(camera(96, 96, 1, CELLS.jumps(40)).noisy(6, 1), regions).report().border())
        .isEqualTo(Border.STEP);
  }

  private static Settings.Builder lines(Model model) {
    return Settings.builder().model(model).border(Border.LINE);
  }
}
