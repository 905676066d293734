package org.piecewisefit;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;
import static org.piecewisefit.testing.Drawing.camera;
import static org.piecewisefit.testing.Shapes.disc;
import static org.piecewisefit.testing.Shapes.flower;
import static org.piecewisefit.testing.Shapes.onRamp;
import static org.piecewisefit.testing.Shapes.union;

import java.util.function.DoubleBinaryOperator;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.piecewisefit.result.Fit;
import org.piecewisefit.result.Flag;
import org.piecewisefit.result.Region;
import org.piecewisefit.settings.Settings;
import org.piecewisefit.testing.Drawing;
import org.piecewisefit.testing.Fits;
import org.piecewisefit.testing.Shapes;

/** Objects that touch, and outlines that other tools gave. */
class SplitAndRefineTest {
  private static final DoubleBinaryOperator LEFT = flower(30, 33, 16, 3, 0.1);
  private static final DoubleBinaryOperator RIGHT = disc(78, 30, 12);
  private static final Drawing TWO =
      camera(140, 64, 1.2, onRamp(union(LEFT, RIGHT), 100)).noisy(4, 1);

  @ParameterizedTest
  @ValueSource(doubles = {100, -100})
  void splitsDiscsThatTouchAlongOneSharedBorder(double jump) {
    Drawing pair =
        camera(90, 60, 1, onRamp(union(disc(32, 30, 15), disc(56, 31, 15)), jump)).noisy(3, 2);
    assertThat(Fits.of(pair, Settings.builder().split(false)).regions()).hasSize(1);
    Fit fit = Fits.of(pair);
    assertThat(fit.regions()).hasSize(2);
    assertThat(fit.curves()).filteredOn(curve -> curve.right() > 0).hasSize(1);
    assertThat(fit.junctions()).hasSize(2);
    double half = Math.hypot(24, 1) / 2;
    double lens = 2 * (15 * 15 * Math.acos(half / 15) - half * Math.sqrt(15 * 15 - half * half));
    double area = 2 * Math.PI * 15 * 15 - lens;
    assertThat(fit.regions())
        .allSatisfy(
            r -> assertThat(r.geometry(1, 1).area()).isCloseTo(area / 2, withinPercentage(5)));
    JunctionTest.assertTiles(fit, area, 0.003 * area);
  }

  @Test
  void refiningAFitOfTexturedObjectsLeavesItAsItIs() {
    DoubleBinaryOperator objects = union(disc(30, 30, 16), disc(57, 33, 14), disc(105, 28, 18));
    DoubleBinaryOperator scene =
        (x, y) ->
            objects.applyAsDouble(x, y) > 0 ? 200 + 70 * Math.sin(x / 2.3) * Math.sin(y / 3.1) : 20;
    Drawing image = camera(140, 60, 1.5, scene).noisy(4, 1);
    Fit first = Fits.of(image);
    Fit again = new PiecewiseFit(Settings.defaults()).refine(image.img(), first.labels());
    assertThat(again.regions())
        .isNotEmpty()
        .zipSatisfy(
            first.regions(),
            (a, b) ->
                assertThat(a.geometry(1, 1).area())
                    .isCloseTo(b.geometry(1, 1).area(), withinPercentage(2)));
  }

  @Test
  void leavesLobedAndLongObjectsWhole() {
    DoubleBinaryOperator rod =
        (x, y) -> 6 - Math.hypot(Math.max(0, Math.abs(x - 70) - 50), y - 85 - 0.2 * (x - 70));
    DoubleBinaryOperator shapes =
        union(flower(35, 35, 22, 5, 0.2), flower(100, 35, 20, 3, 0.25), rod);
    Drawing image = camera(140, 110, 1, onRamp(shapes, 100)).noisy(5, 3);
    assertThat(Fits.of(image).regions()).hasSize(3);
  }

  @ParameterizedTest
  @CsvSource({"2,0", "-2,0", "0,2", "5,2", "-5,0"})
  void masksThatAreOffRefineToTheAutomaticFit(double grown, double shift) {
    Fit fit =
        Fits.refined(
            TWO,
            (x, y) ->
                LEFT.applyAsDouble(x - shift, y) + grown > 0
                    ? 70
                    : RIGHT.applyAsDouble(x, y + shift) + grown > 0 ? 3 : 0);
    assertThat(fit.regions()).extracting(Region::number).containsExactly(3, 70);
    assertThat(fit.labels().getAt(30, 33).get()).isEqualTo(70);
    assertThat(Fits.apart(Fits.curves(fit), Fits.curves(Fits.of(TWO)))).isLessThan(0.1);
    assertThat(Shapes.rms(fit.curves(), union(LEFT, RIGHT))).isLessThan(0.06);
  }

  @Test
  void aRoughBoxFindsTheObjectInIt() {
    Fit fit = Fits.refined(TWO, (x, y) -> Math.abs(x - 78) < 15 && Math.abs(y - 31) < 15 ? 1 : 0);
    assertThat(Shapes.worst(fit.curves(), RIGHT)).isLessThan(0.12);
  }

  @Test
  void anOutlineWithNoEdgeStaysAndIsFlagged() {
    DoubleBinaryOperator misplaced = disc(118, 35, 10);
    Fit fit =
        Fits.refined(
            TWO,
            (x, y) ->
                misplaced.applyAsDouble(x, y) > 0 ? 1 : RIGHT.applyAsDouble(x, y) > 1 ? 2 : 0);
    assertThat(fit.regions()).extracting(Region::flag).containsExactly(Flag.NO_EDGE, Flag.NONE);
    assertThat(Shapes.worst(fit.regions().get(0).rings(), misplaced)).isLessThan(0.55);
    assertThat(fit.report().warnings())
        .anyMatch(warning -> warning.contains("1 of the outlines had no edge"));
  }

  @Test
  void outlinesOfDimCellsDoNotShrinkToTheirBrightParts() {
    DoubleBinaryOperator cells = (x, y) -> disc(30, 30, 22).applyAsDouble(x % 60, y);
    DoubleBinaryOperator cores = (x, y) -> disc(26, 32, 10).applyAsDouble(x % 60, y);
    Drawing image =
        camera(
                180,
                60,
                1.2,
                (x, y) ->
                    100
                        + (cores.applyAsDouble(x, y) > 0 ? 200 : 0)
                        + (cells.applyAsDouble(x, y) > 0
                            ? 30 + 25 * Math.sin(x / 2) * Math.sin(y / 2)
                            : 0))
            .noisy(3, 1);
    Fit fit =
        Fits.refined(image, (x, y) -> cells.applyAsDouble(x, y) > 0 ? 1 + Math.floor(x / 60) : 0);
    assertThat(fit.regions())
        .hasSize(3)
        .allSatisfy(
            cell ->
                assertThat(cell.geometry(1, 1).area())
                    .isCloseTo(Math.PI * 22 * 22, withinPercentage(10)));
  }

  @Test
  void outlinesOfCellsThatShowOnlyInReliefStay() {
    DoubleBinaryOperator cells = (x, y) -> disc(30, 30, 22).applyAsDouble(x % 60, y);
    DoubleBinaryOperator thickness =
        (x, y) ->
            Math.tanh(cells.applyAsDouble(x, y) / 2)
                + (cells.applyAsDouble(x, y) > 0 ? 0.4 * Math.sin(x / 2) * Math.sin(y / 2) : 0);
    Drawing image =
        camera(
                180,
                60,
                1,
                (x, y) ->
                    100
                        + 30
                            * (thickness.applyAsDouble(x + 1, y + 1)
                                - thickness.applyAsDouble(x, y)))
            .noisy(1, 1);
    Fit fit =
        Fits.refined(image, (x, y) -> cells.applyAsDouble(x, y) > 0 ? 1 + Math.floor(x / 60) : 0);
    assertThat(fit.regions())
        .hasSize(3)
        .allSatisfy(cell -> assertThat(Shapes.worst(cell.rings(), cells)).isLessThan(0.6));
  }

  @Test
  void aCellWithABeadedProcessDoesNotBreakUp() {
    DoubleBinaryOperator process =
        (x, y) -> Math.min(3.5 - Math.abs(y - 30), 55 - Math.abs(x - 75));
    DoubleBinaryOperator cell = union(disc(25, 30, 18), process);
    DoubleBinaryOperator beads =
        (x, y) -> x > 52 && x < 130 ? disc(7, 30, 3.2).applyAsDouble(x % 13, y) : -1;
    Drawing image = camera(140, 60, 1, onRamp(union(disc(25, 30, 18), beads), 100)).noisy(4, 1);
    Fit fit = Fits.refined(image, (x, y) -> cell.applyAsDouble(x, y) > 0 ? 1 : 0);
    assertThat(fit.regions()).singleElement().matches(region -> region.flag() == Flag.UNREFINED);
    assertThat(fit.regions().get(0).rings()).hasSize(1);
    assertThat(Shapes.rms(fit.curves(), cell)).isLessThan(0.6);
  }

  @Test
  void aLabelInTwoPlacesStaysOneRegion() {
    Fit fit = Fits.refined(TWO, (x, y) -> union(LEFT, RIGHT).applyAsDouble(x, y) > 0 ? 5 : 0);
    assertThat(fit.regions()).singleElement().matches(region -> region.rings().size() == 2);
  }
}
