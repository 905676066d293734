package org.piecewisefit;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import ij.process.FloatProcessor;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.function.DoubleBinaryOperator;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.piecewisefit.result.Fit;
import org.piecewisefit.result.Flag;
import org.piecewisefit.result.Region;
import org.piecewisefit.settings.Border;
import org.piecewisefit.settings.Model;
import org.piecewisefit.settings.Rim;
import org.piecewisefit.settings.Settings;
import org.piecewisefit.testing.Drawing;
import org.piecewisefit.testing.Fits;

/** With default settings, the fit chooses the form of the edges, and ignores hot pixels. */
class EdgeFormsTest {
  private static final double RADIUS = 13;

  @Test
  void ballsHaveRoundRimsAndTheirTrueAreas() {
    Fit fit = Fits.of(nine(depth -> Math.sqrt(depth * (2 * RADIUS - depth)) / RADIUS));
    assertThat(fit.report().rim()).isEqualTo(Rim.ROUND);
    assertAreas(fit, 2.5);
  }

  @Test
  void refiningAbsorbingBallsKeepsTheirAreas() {
    Drawing balls =
        nine(depth -> 1 - Math.exp(-2.5 * Math.sqrt(depth * (2 * RADIUS - depth)) / RADIUS));
    Fit first = Fits.of(balls);
    Fit again = new PiecewiseFit(Settings.defaults()).refine(balls.img(), first.labels());
    assertThat(again.report().rim()).isEqualTo(Rim.ROUND);
    for (int k = 0; k < 9; k++) {
      assertThat(again.regions().get(k).geometry(1, 1).area())
          .isCloseTo(first.regions().get(k).geometry(1, 1).area(), withinPercentage(1));
    }
  }

  @Test
  void outlinesFromAThresholdMoveOutToTheEndsOfTexturedBalls() {
    Drawing balls = nine(depth -> Math.sqrt(1 - Math.pow(1 - depth / RADIUS, 3)));
    assertThat(rmsError(refined(textured(balls, 2, 0.5, 1), (x, y) -> RADIUS - 0.8), RADIUS))
        .isLessThan(0.04);
  }

  @Test
  void outlinesThatAreTooWideMoveInToTheEdgesOfTexturedDiscs() {
    assertThat(
            rmsError(
                refined(textured(nine(depth -> 1), 1.5, 0.8, 1), (x, y) -> RADIUS + 2), RADIUS))
        .isLessThan(0.04);
  }

  /** The nine objects of an image, refined from discs whose radius depends on the place. */
  private static Stream<Region> refined(Drawing image, DoubleBinaryOperator radius) {
    return Fits.refined(
        image,
        (x, y) ->
            Math.hypot(x % 44 - 22.3, y % 44 - 21.6) < radius.applyAsDouble(x, y)
                ? 1 + Math.floor(x / 44) + 3 * Math.floor(y / 44)
                : 0)
        .regions()
        .stream();
  }

  @Test
  void flatDiscsHaveSteps() {
    Fit fit = Fits.of(nine(depth -> 1));
    assertThat(fit.report().rim()).isEqualTo(Rim.STEP);
    assertAreas(fit, 0.5);
    assertThat(fit.regions()).allMatch(region -> region.geometry(1, 1).areaError() < 1);
  }

  @Test
  void hotPixelsMoveNoOutline() {
    // One is in a corner.
    Fit fit =
        Fits.of(
            nine(depth -> 1)
                .map((x, y, value) -> (x * 31 + y * 17) % 199 == 0 ? value + 3000 : value));
    assertAreas(fit, 0.2);
    assertThat(Fits.values(fit.reconstruction(1))).allMatch(value -> value > 90 && value < 410);
  }

  @Test
  void threeMembranesGiveThreeRegionsAndOneJunction() {
    Drawing lines =
        Drawing.camera(
                64,
                64,
                1,
                (x, y) -> {
                  double angle =
                      Math.IEEEremainder(Math.atan2(y - 31.4, x - 32.3) - 0.3, 2 * Math.PI / 3);
                  return Math.abs(Math.hypot(x - 32.3, y - 31.4) * Math.sin(angle)) < 0.5
                      ? 400
                      : 100;
                })
            .noisy(5, 1);
    Fit fit = Fits.of(lines, Settings.builder().model(Model.THREE_CORNER));
    assertThat(fit.report().border()).isEqualTo(Border.LINE);
    assertThat(fit.regions()).hasSize(3);
    assertThat(fit.junctions())
        .singleElement()
        .matches(at -> Math.hypot(at.x() - 32.3, at.y() - 31.4) < 0.5);
  }

  private static void assertAreas(Fit fit, double percent) {
    assertThat(fit.regions())
        .hasSize(9)
        .allSatisfy(
            region ->
                assertThat(region.geometry(1, 1).area())
                    .isCloseTo(Math.PI * RADIUS * RADIUS, withinPercentage(percent)));
  }

  /** Nine objects, whose brightness is a function of the depth. */
  private static Drawing nine(DoubleUnaryOperator height) {
    return nine(height, 1.1);
  }

  private static Drawing nine(DoubleUnaryOperator height, double blur) {
    return Drawing.camera(
            132,
            132,
            blur,
            (x, y) -> {
              double depth = RADIUS - Math.hypot(x % 44 - 22.3, y % 44 - 21.6);
              return depth > 0 ? 100 + 300 * height.applyAsDouble(depth) : 100;
            })
        .noisy(4, 1);
  }

  @Test
  void brightFociMoveNoOutline() {
    Drawing foci =
        Drawing.camera(
            132,
            132,
            1.1,
            (x, y) ->
                Math.hypot(x % 44 - 18, y % 44 - 17) < 2.5
                        || Math.hypot(x % 44 - 27, y % 44 - 20) < 2.5
                        || Math.hypot(x % 44 - 21, y % 44 - 27) < 2.5
                    ? 600
                    : 0);

    Fit fit = Fits.of(nine(depth -> 1).map((x, y, value) -> value + foci.pixels[x + 132 * y]));

    assertAreas(fit, 2.5);
  }

  @Test
  void thePieceOfATexturedObjectDoesNotTradeTheTextureForItsOutline() {
    assertAreas(Fits.of(textured(nine(depth -> 1), 2, 0.8, 1)), 2.5);
  }

  @Test
  void coarseTextureUnderAWideBlurHardlyChangesTheAreaOfALoneNucleus() {
    Drawing disc =
        Drawing.camera(64, 64, 2.5, (x, y) -> Math.hypot(x - 32.3, y - 31.6) < 18 ? 400 : 100);
    Stream<Region> nuclei =
        IntStream.rangeClosed(1, 8)
            .mapToObj(
                seed -> Fits.of(textured(disc, 3.5, 1.3, seed).noisy(8, seed)).regions().get(0));
    assertThat(rmsError(nuclei, 18)).isLessThan(0.035);
  }

  @Test
  void strongChromatinUnderAWideBlurLeavesTheAreasRightAndWithinTheirErrors() {
    List<Region> nuclei = new ArrayList<>();
    for (int seed = 1; seed <= 4; seed++) {
      Drawing chromatin = textured(Drawing.points(200, 200, (x, y) -> 350), 3, 2.6, seed);
      DoubleBinaryOperator scene =
          (x, y) ->
              Math.hypot(x % 60 - 30.3, y % 60 - 29.6) < 18
                  ? chromatin.at((int) Math.abs(x), (int) Math.abs(y))
                  : 100;
      nuclei.addAll(Fits.of(Drawing.camera(180, 180, 2, scene).noisy(8, seed)).regions());
    }
    assertThat(rmsError(nuclei.stream(), 18)).isLessThan(0.026);
    assertThat(nuclei)
        .hasSize(36)
        .extracting(nucleus -> nucleus.geometry(1, 1))
        .filteredOn(
            nucleus -> Math.abs(nucleus.area() - Math.PI * 18 * 18) < 2 * nucleus.areaError())
        .hasSizeGreaterThanOrEqualTo(33);
  }

  @Test
  void flattenedBallsWithTextureHaveRoundRims() {
    Drawing balls = nine(depth -> Math.sqrt(1 - Math.pow(1 - depth / RADIUS, 5)));
    for (int seed = 1; seed <= 6; seed++) {
      assertThat(Fits.of(textured(balls, 2, 0.7, seed)).report().rim()).isEqualTo(Rim.ROUND);
    }
  }

  @Test
  void aStepKeepsItsAreaUnderAMildDome() {
    Drawing domes = nine(depth -> 1 - 0.3 * Math.pow(1 - depth / RADIUS, 2), 1.5).noisy(9, 2);
    assertThat(rmsError(Fits.of(domes).regions().stream(), RADIUS)).isLessThan(0.016);
  }

  @Test
  void theDomeOfASmallObjectIsNotTakenForAFlatTop() {
    DoubleBinaryOperator scene =
        (x, y) -> {
          double reach = Math.hypot(x % 44 - 22.3, y % 44 - 21.6) / 11;
          return reach < 1 ? 350 - 75 * reach * reach : 100;
        };
    Fit fit = Fits.of(Drawing.camera(176, 176, 1.5, scene).noisy(8, 1));
    assertThat(rmsError(fit.regions().stream(), 11)).isLessThan(0.025);
  }

  @Test
  void overexposedObjectsGetAWarningAndErrorsThatCover() {
    Fit fit = Fits.of(nine(depth -> 1, 1.5).map((x, y, value) -> Math.min(280, value)));
    assertThat(fit.report().warnings())
        .singleElement()
        .asString()
        .startsWith("9 of the regions are saturated");
    assertThat(fit.regions())
        .extracting(disc -> disc.geometry(1, 1))
        .allSatisfy(
            disc ->
                assertThat(disc.area())
                    .isCloseTo(Math.PI * RADIUS * RADIUS, within(2 * disc.areaError())));
  }

  @Test
  void aMaskIsNotOverexposed() {
    assertThat(
            Fits.of(nine(depth -> 1).map((x, y, value) -> value > 250 ? 255 : 0))
                .report()
                .warnings())
        .isEmpty();
  }

  /** The root mean square of the relative errors of the areas of discs. */
  private static double rmsError(Stream<Region> discs, double radius) {
    return Math.sqrt(
        discs
            .mapToDouble(
                disc -> Math.pow(disc.geometry(1, 1).area() / (Math.PI * radius * radius) - 1, 2))
            .average()
            .orElseThrow());
  }

  @Test
  void longBallsHaveRoundRims() {
    Drawing balls =
        Drawing.camera(
            144,
            120,
            1.1,
            (x, y) ->
                100
                    + 900
                        * Math.sqrt(
                            Math.max(
                                0,
                                1
                                    - Math.pow((x % 48 - 24.3) / 18, 2)
                                    - Math.pow((y % 30 - 14.6) / 9, 2))));
    assertThat(Fits.of(balls.noisy(12, 1)).regions())
        .hasSize(12)
        .allSatisfy(
            ball ->
                assertThat(ball.geometry(1, 1).area())
                    .isCloseTo(Math.PI * 18 * 9, withinPercentage(4)));
  }

  @Test
  void smallBeadsHaveTheirTrueAreas() {
    DoubleBinaryOperator scene = (x, y) -> 100 + 140 * thickness(5, x % 24.3 - 12, y % 24.3 - 12);
    Fit fit = Fits.of(Drawing.camera(121, 121, 1, scene).photons(1));
    assertThat(fit.regions()).hasSize(25);
    assertThat(rmsError(fit.regions().stream(), 5)).isLessThan(0.025);
  }

  @Test
  void ballsOnATexturedFilmEndAtTheirRimsWhereverEachStarts() {
    Drawing balls = nine(depth -> Math.sqrt(depth * (2 * RADIUS - depth)) / RADIUS);
    Drawing film = textured(balls.map((x, y, value) -> 200), 1, 0.35, 1);
    Drawing image = balls.map((x, y, value) -> value + film.at(x, y));
    assertThat(rmsError(refined(image, (x, y) -> RADIUS - (x < 44 ? 0.2 : 1.2)), RADIUS))
        .isLessThan(0.025);
  }

  @Test
  void aBallThatGrowsToItsRimIsNotTakenBack() {
    DoubleBinaryOperator scene =
        (x, y) -> 100 + 170 * Math.exp(-0.07 * thickness(10, x % 33 - 16.3, y % 33 - 16.6));
    Drawing onFilm = textured(Drawing.camera(132, 132, 0.9, scene), 1, 0.4, 2).noisy(4, 2);
    assertThat(Fits.of(onFilm).regions())
        .hasSize(16)
        .extracting(Region::flag)
        .containsOnly(Flag.NONE);
  }

  @Test
  void ballsThatTouchInAPointHaveSmallErrors() {
    DoubleBinaryOperator scene =
        (x, y) ->
            Math.max(Math.abs(x - 75), Math.abs(y - 75)) > 60
                ? 100
                : 100 + 50 * thickness(12, (x - 15) % 24 - 12, (y - 15) % 24 - 12);
    assertThat(Fits.of(Drawing.camera(150, 150, 1.2, scene).photons(4)).regions())
        .hasSize(25)
        .extracting(ball -> ball.geometry(1, 1))
        .allSatisfy(ball -> assertThat(ball.areaError()).isLessThan(0.05 * ball.area()));
  }

  /** Half the thickness of a ball, at a point that is given from its centre. */
  private static double thickness(double radius, double x, double y) {
    return Math.sqrt(Math.max(0, radius * radius - x * x - y * y));
  }

  @Test
  void faintDiscsHaveSteps() {
    for (int seed = 2; seed <= 4; seed++) {
      assertThat(Fits.of(nine(depth -> 0.13).noisy(15, seed)).report().rim()).isEqualTo(Rim.STEP);
    }
  }

  @Test
  void errorsOfAreasAllowForATexturedBackground() {
    Drawing discs = nine(depth -> 1);
    Drawing ground = textured(discs.map((x, y, value) -> 200), 3, 3, 1);
    Fit fit =
        Fits.of(discs.map((x, y, value) -> value + (400 - value) / 300 * (ground.at(x, y) - 200)));
    assertThat(fit.regions())
        .extracting(disc -> disc.geometry(1, 1))
        .filteredOn(
            disc -> Math.abs(disc.area() - Math.PI * RADIUS * RADIUS) < 2 * disc.areaError())
        .hasSizeGreaterThanOrEqualTo(8);
  }

  @Test
  void errorsOfAreasAllowForAStartThatTheyStayNear() {
    Drawing discs = nine(depth -> 1);
    Drawing ground = textured(discs.map((x, y, value) -> 200), 3, 6, 2);
    assertThat(refined(discs.map((x, y, v) -> v + ground.at(x, y)), (x, y) -> RADIUS + 0.5))
        .extracting(disc -> disc.geometry(1, 1))
        .filteredOn(
            disc -> Math.abs(disc.area() - Math.PI * RADIUS * RADIUS) < 2 * disc.areaError())
        .hasSizeGreaterThanOrEqualTo(8);
  }

  /** Multiplies the objects by one plus some times a white noise that is smoothed by a Gaussian. */
  private static Drawing textured(Drawing objects, double sigma, double factor, int seed) {
    Random random = new Random(seed);
    FloatProcessor texture = new FloatProcessor(objects.width, objects.height);
    IntStream.range(0, objects.pixels.length)
        .forEach(i -> texture.setf(i, (float) random.nextGaussian()));
    texture.blurGaussian(sigma);
    return objects.map((x, y, value) -> value + (value - 100) * factor * texture.getf(x, y));
  }
}
