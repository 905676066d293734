package org.piecewisefit;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;
import static org.piecewisefit.testing.Shapes.disc;
import static org.piecewisefit.testing.Shapes.onRamp;
import static org.piecewisefit.testing.Shapes.worst;

import java.util.function.DoubleBinaryOperator;
import net.imglib2.position.FunctionRandomAccessible;
import net.imglib2.type.logic.BoolType;
import net.imglib2.view.Views;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.piecewisefit.result.Curve;
import org.piecewisefit.result.Fit;
import org.piecewisefit.result.Stop;
import org.piecewisefit.settings.Settings;
import org.piecewisefit.testing.Drawing;
import org.piecewisefit.testing.Fits;

/** Selections, NaN pixels, and images with next to nothing in them. */
class MissingDataTest {
  private static final DoubleBinaryOperator DISC = disc(40, 38.6, 22);
  private static final Drawing IMAGE = Drawing.camera(80, 80, 1, onRamp(DISC, 100)).noisy(2, 1);

  @Test
  void wildValuesOutsideASelectionDoNotSpoilItsFit() {
    DoubleBinaryOperator oval = disc(30, 35, 26);
    Drawing spoiled =
        IMAGE.map((x, y, value) -> oval.applyAsDouble(x + 0.5, y + 0.5) > 0 ? value : 1e6 * x);
    Fit fit = within(spoiled, oval);
    assertThat(fit.regions()).hasSize(1);
    assertThat(fit.curves()).noneMatch(Curve::isClosed);
    assertThat(worst(fit.curves(), DISC)).isLessThan(0.15);
    assertThat(fit.labels().getAt(58, 40).get()).isZero();
    assertThat(fit.reconstruction(1).getAt(58, 40).get()).isNaN();
  }

  @Test
  void aCurveRunsOnThroughDeadPixels() {
    Fit fit =
        Fits.of(
            IMAGE.map(
                (x, y, v) ->
                    x == 31
                        ? Double.POSITIVE_INFINITY
                        : (7 * x + 3 * y) % 11 == 0 ? Double.NaN : v));
    assertThat(fit.curves()).singleElement().matches(Curve::isClosed);
    assertThat(worst(fit.curves(), DISC)).isLessThan(0.06);
  }

  @Test
  void aCurveEndsAtMissingData() {
    Fit fit = Fits.of(IMAGE.map((x, y, value) -> x < 40 ? value : Double.NaN));
    assertThat(fit.curves()).hasSize(1);
    assertThat(Fits.curves(fit).getEnvelopeInternal().getMaxX()).isEqualTo(40);
    assertThat(fit.regions().get(0).geometry(1, 1).area())
        .isCloseTo(Math.PI * 22 * 22 / 2, withinPercentage(0.2));
  }

  @Test
  void eachPartOfASplitSelectionIsFitted() {
    Fit fit = within(IMAGE, (x, y) -> Math.abs(x - 40) - 5);
    assertThat(fit.regions()).hasSize(2);
    assertThat(worst(fit.curves(), DISC)).isLessThan(0.12);
  }

  @Test
  void coordinatesAreThoseOfTheInterval() {
    Fit fit = new PiecewiseFit(Settings.defaults()).fit(Views.translate(IMAGE.img(), 1000, -50));
    assertThat(worst(fit.curves(), disc(1040, -11.4, 22))).isLessThan(0.05);
    assertThat(fit.reconstruction(2).minAsLongArray()).containsExactly(2000, -100);
  }

  @ParameterizedTest
  @CsvSource({"1,1,7", "40,1,7", "1,40,7", "2,2,0", "30,30,7", "30,30,NaN"})
  void aBlankImageGivesAnEmptyFit(int width, int height, double value) {
    Fit fit = Fits.of(Drawing.points(width, height, (x, y) -> value));
    assertThat(fit.curves()).isEmpty();
    assertThat(fit.report().stop()).isEqualTo(Double.isNaN(value) ? Stop.NO_DATA : Stop.NO_EDGE);
    assertThat(Fits.values(fit.reconstruction(2))).hasSize(4 * width * height).containsOnly(value);
  }

  @ParameterizedTest
  @CsvSource({"60,1", "1,60", "60,2", "3,3", "5,4"})
  void aSliverGivesFiniteCurvesOrNone(int width, int height) {
    Drawing step = Drawing.points(width, height, (x, y) -> x + y > (width + height) / 2.0 ? 90 : 0);
    Fit fit = Fits.of(step.noisy(1, 2));
    assertThat(Fits.curves(fit).getCoordinates()).allMatch(point -> point.isValid());
    assertThat(Fits.values(fit.reconstruction(1))).allMatch(Double::isFinite);
  }

  private static Fit within(Drawing image, DoubleBinaryOperator selection) {
    return new PiecewiseFit(Settings.defaults())
        .fit(
            image.img(),
            new FunctionRandomAccessible<>(
                2,
                (at, in) ->
                    in.set(
                        selection.applyAsDouble(
                                at.getIntPosition(0) + 0.5, at.getIntPosition(1) + 0.5)
                            > 0),
                BoolType::new));
  }
}
