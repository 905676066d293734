package org.piecewisefit;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.function.DoubleBinaryOperator;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.piecewisefit.result.Fit;
import org.piecewisefit.settings.Border;
import org.piecewisefit.settings.Polarity;
import org.piecewisefit.settings.Settings;
import org.piecewisefit.settings.TrainedDetector;
import org.piecewisefit.testing.Drawing;
import org.piecewisefit.testing.Fits;
import org.piecewisefit.testing.Models;
import org.piecewisefit.testing.Shapes;

/** The built-in network as the detector. */
class NetworkTest {
  private static Settings.Builder network() {
    return Settings.builder().detector(TrainedDetector.builtIn());
  }

  @ParameterizedTest
  @CsvSource({"5, 100", "14, -100", "45, 100"})
  void itFindsTheSizeAndThePolarityAndTheFitPlacesTheOutlines(double radius, double jump) {
    DoubleBinaryOperator discs =
        Shapes.union(
            Shapes.disc(2.1 * radius, 2.2 * radius, radius),
            Shapes.disc(5.3 * radius, 3.1 * radius, 1.1 * radius),
            Shapes.disc(2.7 * radius, 5.4 * radius, 0.9 * radius));
    int side = (int) (8 * radius);
    Fit fit =
        Fits.of(Drawing.camera(side, side, 1, Shapes.onRamp(discs, jump)).noisy(4, 1), network());
    assertThat(fit.regions()).hasSize(3);
    assertThat(fit.report().polarity()).isEqualTo(jump > 0 ? Polarity.BRIGHT : Polarity.DARK);
    assertThat(Shapes.rms(fit.curves(), discs)).isLessThan(0.06);
  }

  @Test
  void objectsOnTheSeamsOfTilesAreWholeWithAnyNumberOfThreads() {
    DoubleBinaryOperator row = (x, y) -> Shapes.disc(20, 24, 11).applyAsDouble(x % 40, y);
    Drawing image = Drawing.camera(1240, 48, 1, Models.step(row, 100, 200)).noisy(4, 1);
    Fit fit = Fits.of(image, network().diameter(22).threads(1));
    assertThat(fit.regions())
        .hasSize(31)
        .allMatch(region -> Math.abs(region.geometry(1, 1).area() / (Math.PI * 121) - 1) < 0.02);
    assertThat(Fits.numbers(Fits.of(image, network().diameter(22).threads(3))))
        .isEqualTo(Fits.numbers(fit));
  }

  @Test
  void ringsAreFittedAsLines() {
    DoubleBinaryOperator rings =
        Shapes.union(Shapes.disc(30.3, 31.6, 14), Shapes.disc(74.2, 60.9, 16));
    Drawing image =
        Drawing.camera(110, 96, 1, (x, y) -> 100 + 300 * Shapes.line(rings.applyAsDouble(x, y)))
            .noisy(4, 1);
    Fit fit = Fits.of(image, network().border(Border.LINE));
    assertThat(fit.regions()).hasSize(2);
    assertThat(Shapes.rms(fit.curves(), rings)).isLessThan(0.08);
  }
}
