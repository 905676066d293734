package org.piecewisefit;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;
import static org.piecewisefit.testing.Drawing.camera;
import static org.piecewisefit.testing.Shapes.disc;
import static org.piecewisefit.testing.Shapes.union;

import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.function.DoubleBinaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.piecewisefit.result.Fit;
import org.piecewisefit.result.Geometry;
import org.piecewisefit.result.Region;
import org.piecewisefit.settings.Model;
import org.piecewisefit.settings.Settings;
import org.piecewisefit.testing.Drawing;
import org.piecewisefit.testing.Fits;
import org.piecewisefit.testing.Models;
import org.piecewisefit.testing.Scenes;
import org.piecewisefit.testing.Shapes;

/** Everyday kinds of image, each drawn with known objects that must all be found with no tuning. */
class SituationsTest {
  private static final int SIDE = 160;

  /** Twelve discs of several sizes on a jittered grid. None is within 14 pixels of the frame. */
  private static final List<DoubleBinaryOperator> CELLS = grid(4, 3, 9, 13);

  private static final DoubleBinaryOperator ALL = union(CELLS.toArray(DoubleBinaryOperator[]::new));
  private static final Drawing UNIT = camera(SIDE, SIDE, 1, Models.step(ALL, 0, 1));
  private static final Drawing PLAIN = UNIT.map((x, y, v) -> 400 + 200 * v).noisy(10, 1);

  static Stream<Arguments> images() {
    Drawing rows = UNIT.map((x, y, v) -> 0).noisy(15, 2);
    Drawing wide = camera(SIDE, SIDE, 2.5, Models.step(ALL, 0, 1));
    DoubleBinaryOperator dish = disc(80, 80, 79);
    return Stream.of(
        Arguments.of(
            "saturated",
            UNIT.map((x, y, v) -> 20 + 500 * v)
                .noisy(4, 1)
                .map((x, y, v) -> Math.min(255, Math.rint(v)))),
        Arguments.of(
            "clipped",
            UNIT.map((x, y, v) -> 70 * v - 10)
                .noisy(9, 1)
                .map((x, y, v) -> Math.max(0, Math.rint(v)))),
        Arguments.of("stripes", PLAIN.map((x, y, v) -> v + rows.at(0, y))),
        Arguments.of(
            "in a dish",
            draw((x, y) ->
                    (dish.applyAsDouble(x, y) > 0 ? 140 : 15)
                        + (ALL.applyAsDouble(x, y) > 0 ? 80 : 0))
                .noisy(3, 1)),
        Arguments.of(
            "dim among bright", UNIT.map((x, y, v) -> 200 + v * (x < 80 ? 100 : 1400)).noisy(5, 1)),
        Arguments.of(
            "rim and moat", UNIT.map((x, y, v) -> 400 + 200 * (2 * v - wide.at(x, y))).noisy(6, 1)),
        Arguments.of(
            "hot pixels", PLAIN.map((x, y, v) -> (x * 31 + y * 17) % 401 == 0 ? v + 1500 : v)),
        Arguments.of(
            "one far brighter, as in mitosis",
            UNIT.map((x, y, v) -> 400 + v * (x < 45 && y < 55 ? 1500 : 200)).noisy(10, 1)),
        Arguments.of(
            "dim sides",
            draw((x, y) -> {
                  double depth = ALL.applyAsDouble(x, y);
                  boolean isDim = ALL.applyAsDouble(x + 1, y) < depth - 0.5;
                  return 200 + (depth > 0 ? (isDim && depth < 6 ? 100 : 300) : 0);
                })
                .noisy(8, 1)),
        Arguments.of("few photons", UNIT.map((x, y, v) -> 0.05 + 6 * v).photons(1)),
        Arguments.of("blocks", PLAIN.map((x, y, v) -> v + 0.6 * rows.at(x / 8, y / 8))));
  }

  /** Images with straight edges that belong to no object. */
  static Stream<Arguments> framedImages() {
    return Stream.of(
        Arguments.of(
            "tile steps", PLAIN.map((x, y, v) -> v + (x < 80 ? 0 : 70) + (y < 58 ? 0 : 130))),
        Arguments.of("margin of zeros", PLAIN.map((x, y, v) -> x < 9 || y < 6 ? 0 : v)),
        Arguments.of("seams", PLAIN.map((x, y, v) -> x == 60 || y == 83 ? 0 : v)),
        Arguments.of(
            "data bar",
            PLAIN.map((x, y, v) -> y < 147 ? v : y / 3 == 51 && x / 4 % 3 == 1 ? 900 : 0)),
        Arguments.of(
            "scale bar",
            PLAIN.map((x, y, v) -> y / 4 == 38 && x > 100 && x < 150 ? 2000 : 1000 - v)));
  }

  @ParameterizedTest(name = "{0}")
  @MethodSource({"images", "framedImages"})
  void findsEveryObjectAndNothingElse(String name, Drawing image) {
    assertFinds(Fits.of(image), CELLS, 0);
  }

  @Test
  void paddingIsReportedAndCanBeKept() {
    Drawing padded = PLAIN.map((x, y, v) -> x < 10 ? 0 : v);
    Fit fit = Fits.of(padded);
    assertThat(fit.report().warnings())
        .singleElement()
        .asString()
        .contains("1600 pixels", "keep-padding");
    assertThat(fit.reconstruction(1).getAt(3, 50).get()).isNaN();
    Fit kept = Fits.of(padded, Settings.builder().keepPadding(true));
    assertThat(kept.report().warnings()).noneMatch(warning -> warning.contains("padding"));
    assertThat(kept.reconstruction(1).getAt(3, 50).get()).isFinite();
  }

  @Test
  void objectsOutOfFocusKeepTheirAreas() {
    List<DoubleBinaryOperator> cells =
        List.of(disc(40, 40, 14), disc(42, 118, 14), disc(118, 42, 14), disc(120, 120, 14));
    DoubleBinaryOperator scene =
        Models.step(union(cells.toArray(DoubleBinaryOperator[]::new)), 300, 500);
    Drawing soft = camera(SIDE, SIDE, 4, scene);
    Fit fit =
        Fits.of(
            camera(SIDE, SIDE, 0.8, scene)
                .map((x, y, v) -> x < 80 ? v : soft.at(x, y))
                .noisy(5, 1));
    assertThat(fit.regions())
        .hasSize(4)
        .allSatisfy(
            r ->
                assertThat(r.geometry(1, 1).area())
                    .isCloseTo(Math.PI * 14 * 14, withinPercentage(8)));
  }

  @ParameterizedTest
  @ValueSource(doubles = {0.4, 4})
  void nucleoliAndFociAreTextureAndNotHolesOrObjects(double level) {
    List<DoubleBinaryOperator> nuclei = grid(3, 3, 17, 19);
    DoubleBinaryOperator all = union(nuclei.toArray(DoubleBinaryOperator[]::new));
    Drawing image =
        draw(
            (x, y) -> {
              double depth = all.applyAsDouble(x, y);
              boolean spot = depth > 5 && Math.hypot(x % 13 - 6.5, y % 13 - 6.5) < 2.8;
              return 200 + (depth > 0 ? 250 : 0) * (spot ? level : 1);
            });
    Fit fit = Fits.of(image.noisy(8, 1));
    assertFinds(fit, nuclei, 0);
    assertThat(fit.regions()).allMatch(region -> region.rings().size() == 1);
  }

  @Test
  void smallSpotsMayFillTheField() {
    List<DoubleBinaryOperator> spots =
        IntStream.range(0, 256)
            .mapToObj(k -> disc(5.2 + k % 16 * 10, 4.9 + Math.floorDiv(k, 16) * 10, 3))
            .toList();
    DoubleBinaryOperator lattice =
        (x, y) -> 3 - Math.hypot((x + 9.8) % 10 - 5, (y + 10.1) % 10 - 5);
    assertFinds(Fits.of(draw(Models.step(lattice, 100, 200)).noisy(2, 1)), spots, 0);
  }

  @Test
  void aLargeObjectMayLieAmongSmallOnes() {
    List<DoubleBinaryOperator> objects = new ArrayList<>(List.of(disc(60, 80, 50)));
    IntStream.range(0, 12).forEach(k -> objects.add(disc(125 + k % 2 * 20, 14 + 12 * k, 4.5)));
    Drawing image =
        draw(Models.step(union(objects.toArray(DoubleBinaryOperator[]::new)), 300, 500));
    assertFinds(Fits.of(image.noisy(10, 1)), objects, 0);
  }

  @ParameterizedTest
  @ValueSource(doubles = {2, 4})
  void cellsThatFillTheFieldAreTheObjectsAndNotTheirGaps(double gap) {
    List<DoubleBinaryOperator> sites = Scenes.grains(5, SIDE).selectors();
    List<DoubleBinaryOperator> cells = new ArrayList<>();
    for (DoubleBinaryOperator own : sites) {
      DoubleBinaryOperator others =
          union(sites.stream().filter(site -> site != own).toArray(DoubleBinaryOperator[]::new));
      cells.add((x, y) -> own.applyAsDouble(x, y) - others.applyAsDouble(x, y) - gap);
    }
    Scenes nearest = new Scenes(sites);
    Drawing image =
        draw((x, y) -> cells.get(nearest.region(x, y)).applyAsDouble(x, y) > 0 ? 450 : 200);
    assertFinds(Fits.of(image.noisy(10, 1)), cells, 0);
  }

  @ParameterizedTest
  @ValueSource(doubles = {1e6, 8})
  void touchingCellsInAMaskOrAProbabilityMapAreSplit(double gain) {
    List<DoubleBinaryOperator> cells = new ArrayList<>();
    for (int k = 0; k < 8; k++) {
      double turn = Math.PI * (k % 2) + 0.7 * (k / 2);
      cells.add(
          disc(
              42 + k / 2 % 2 * 76 + 10 * Math.cos(turn),
              42 + k / 4 * 76 + 10 * Math.sin(turn),
              12));
    }
    Drawing image = draw(Models.step(union(cells.toArray(DoubleBinaryOperator[]::new)), -0.5, 0.5));
    Drawing classified = image.map((x, y, v) -> Math.tanh(gain * v));
    assertFinds(Fits.of(classified), cells, 0);
    assertThat(Fits.of(classified, Settings.builder().split(false)).regions()).hasSize(4);
  }

  @Test
  void grainsInCorrelatedNoiseOnAConstantSurroundAreRegions() {
    DoubleBinaryOperator tube = disc(80, 80, 79);
    Drawing white = UNIT.map((x, y, v) -> 0).noisy(3.5, 3);
    Drawing image =
        UNIT.map(
            (x, y, v) -> {
              double noise =
                  white.at(x, y) + white.at((x + 1) % SIDE, y) + white.at(x, (y + 1) % SIDE);
              return tube.applyAsDouble(x, y) > 0 ? Math.rint(85 + 35 * v + noise) : 100;
            });
    // The pore space and the four corners of the surround are regions too.
    assertFinds(Fits.of(image, Settings.builder().model(Model.REGIONS)), CELLS, 5);
  }

  @Test
  void hintsChooseBetweenADishAndItsContentsAndFillHoles() {
    Drawing dish =
        UNIT.map((x, y, v) -> 15 + 80 * v + (Math.hypot(x - 80, y - 80) < 77 ? 125 : 0))
            .noisy(3, 1);
    assertFinds(Fits.of(dish, Settings.builder().diameter(150)), List.of(disc(80.5, 80.5, 77)), 0);
    Drawing ring =
        draw(Models.step(Shapes.minus(disc(80, 80, 50), disc(80, 80, 25)), 100, 200)).noisy(4, 1);
    assertThat(Fits.of(ring).curves()).hasSize(2);
    Fit filled = Fits.of(ring, Settings.builder().fillHoles(true));
    assertThat(filled.curves()).hasSize(1);
    assertFinds(filled, List.of(disc(80, 80, 50)), 0);
  }

  @ParameterizedTest
  @ValueSource(longs = {1, 2, 3, 4, 5, 6})
  void aLargeRingUnderShadingKeepsItsHole(long seed) {
    DoubleBinaryOperator ring =
        Shapes.minus(Shapes.flower(80, 80, 58, 3, 0.05), Shapes.flower(78, 83, 24, 3, 0.1));
    Drawing image =
        draw(
            (x, y) -> 200 + 45 * Math.sin(y / 50 + seed) + (ring.applyAsDouble(x, y) > 0 ? 60 : 0));
    assertThat(Fits.of(image.noisy(10, seed)).curves()).hasSize(2);
  }

  @ParameterizedTest
  @CsvSource({"0, false, 2", "0, true, 1", "0.2, false, 1"})
  void aHoleFallsToTheBackgroundUnlessHolesAreFilled(double level, boolean fills, int curves) {
    DoubleBinaryOperator object = Shapes.disc(80, 80, 26);
    DoubleBinaryOperator hole = Shapes.disc(82, 79, 9);
    Drawing image =
        draw(
            (x, y) ->
                200
                    + 250
                        * (hole.applyAsDouble(x, y) > 0
                            ? level
                            : object.applyAsDouble(x, y) > 0 ? 1 : 0));
    assertThat(Fits.of(image.noisy(8, 1), Settings.builder().fillHoles(fills)).curves())
        .hasSize(curves);
  }

  @Test
  void aLowLeastJumpFindsObjectsThatAreFarFainterThanTheRest() {
    Drawing image = UNIT.map((x, y, v) -> 200 + v * (x < 45 && y < 60 ? 60 : 6000)).noisy(3, 1);
    assertFinds(Fits.of(image, Settings.builder().minJump(20)), CELLS, 0);
  }

  @Test
  void twoNoisyLooksAtOneFieldGiveTheSameObjectsWithinTheirErrors() {
    Drawing clean =
        UNIT.map((x, y, v) -> 30 + v * (90 + 15 * Math.sin(x / 2.1) * Math.cos(y / 2.7)));
    List<Region> one = Fits.of(clean.photons(1)).regions();
    List<Region> other = Fits.of(clean.photons(2)).regions();
    assertThat(List.of(one, other)).allMatch(regions -> regions.size() == CELLS.size());
    for (Region region : one) {
      Geometry a = region.geometry(1, 1);
      assertThat(other.stream().map(r -> r.geometry(1, 1)))
          .filteredOn(b -> Math.hypot(a.x() - b.x(), a.y() - b.y()) < 1)
          .singleElement()
          .matches(
              b -> Math.abs(a.area() - b.area()) < 3 * Math.hypot(a.areaError(), b.areaError()));
    }
  }

  /** Each true object has a region with an intersection over union above 0.8. */
  private static void assertFinds(Fit fit, List<DoubleBinaryOperator> objects, int mostOthers) {
    assertThat(fit.regions()).hasSizeBetween(objects.size(), objects.size() + mostOthers);
    int[] labels = Fits.values(fit.labels()).stream().mapToInt(Double::intValue).toArray();
    int[] areas = new int[fit.regions().size() + 1];
    IntStream.of(labels).forEach(label -> areas[label]++);
    for (DoubleBinaryOperator object : objects) {
      float[] inside = Drawing.points(SIDE, SIDE, object).pixels;
      int[] shared = new int[areas.length];
      IntStream.range(0, labels.length)
          .filter(i -> inside[i] > 0)
          .forEach(i -> shared[labels[i]]++);
      double area = IntStream.of(shared).sum();
      assertThat(
              IntStream.range(1, areas.length)
                  .mapToDouble(k -> shared[k] / (area + areas[k] - shared[k]))
                  .max()
                  .orElse(0))
          .as("the overlap with object %d", objects.indexOf(object))
          .isGreaterThan(0.8);
    }
  }

  private static Drawing draw(DoubleBinaryOperator scene) {
    return camera(SIDE, SIDE, 1, scene);
  }

  private static List<DoubleBinaryOperator> grid(int columns, int rows, double least, double most) {
    Random random = new Random(1);
    double pitch = 2 * most + 6;
    return IntStream.range(0, columns * rows)
        .mapToObj(
            k ->
                disc(
                    80 + pitch * (k % columns - (columns - 1) / 2.0) + random.nextDouble(-1, 1),
                    80
                        + Math.max(36, pitch) * (k / columns - (rows - 1) / 2.0)
                        + random.nextDouble(-1, 1),
                    random.nextDouble(least, most)))
        .toList();
  }
}
