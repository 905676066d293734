package org.piecewisefit;

import static org.assertj.core.api.Assertions.assertThat;
import static org.piecewisefit.testing.Drawing.points;

import java.util.function.DoubleBinaryOperator;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.piecewisefit.result.Fit;
import org.piecewisefit.settings.Envelope;
import org.piecewisefit.settings.Model;
import org.piecewisefit.settings.Settings;
import org.piecewisefit.testing.Drawing;
import org.piecewisefit.testing.Fits;
import org.piecewisefit.testing.Scenes;
import org.piecewisefit.testing.Shapes;

/** Surfaces that meet with no jump. */
class CreaseTest {
  private static final Scenes CORNER = Scenes.corner(33.4, 30.2, 96);

  @ParameterizedTest
  @CsvSource({"4,MAX", "-4,MIN"})
  void findsThreeFacetsAndTheirEnvelope(double slope, Envelope envelope) {
    Fit fit = Fits.of(points(64, 64, CORNER.creases(slope)).noisy(2, 1), creases());
    assertThat(fit.report().envelope()).isEqualTo(envelope);
    assertThat(fit.regions()).hasSize(3);
    assertThat(fit.junctions()).hasSize(1);
    assertThat(CORNER.rms(fit)).isLessThan(0.08);
    JunctionTest.assertTiles(fit, 64 * 64);
  }

  @ParameterizedTest
  @ValueSource(doubles = {0, 2})
  void findsTwoFacetsWhereThereAreTwo(double noise) {
    DoubleBinaryOperator side = Shapes.wave(32, 4, 150);
    Fit fit =
        Fits.of(
            points(64, 64, (x, y) -> x + 3 * Math.abs(side.applyAsDouble(x, y))).noisy(noise, 2),
            creases());
    assertThat(fit.regions()).hasSize(2);
    assertThat(Shapes.rms(fit.curves(), side)).isLessThan(0.06);
  }

  @Test
  void findsAClosedCrease() {
    DoubleBinaryOperator cap =
        (x, y) -> Math.max(0, 60 - (Math.pow(x - 31, 2) + Math.pow(y - 33, 2)) * 0.15);
    Fit fit = Fits.of(points(64, 64, cap).noisy(1, 3), creases());
    assertThat(fit.curves()).hasSize(1);
    assertThat(Shapes.rms(fit.curves(), Shapes.disc(31, 33, 20))).isLessThan(0.05);
  }

  @ParameterizedTest
  @ValueSource(doubles = {0, 2})
  void findsNoneInASmoothSurface(double noise) {
    Drawing dome =
        points(64, 64, (x, y) -> 50 * Math.sin(x / 20) * Math.cos(y / 25)).noisy(noise, 4);
    assertThat(Fits.of(dome, creases()).curves()).isEmpty();
  }

  @Test
  void usesTheGivenSurfacesAndEnvelope() {
    Drawing image = points(64, 64, CORNER.creases(4)).noisy(2, 5);
    assertThat(Fits.of(image, creases().surfaces(2)).regions()).hasSize(2);
    assertThat(Fits.of(image, creases().envelope(Envelope.MIN)).report().envelope())
        .isEqualTo(Envelope.MIN);
  }

  private static Settings.Builder creases() {
    return Settings.builder().model(Model.CREASE);
  }
}
