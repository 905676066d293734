package org.piecewisefit;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;
import static org.piecewisefit.testing.Drawing.camera;
import static org.piecewisefit.testing.Shapes.disc;
import static org.piecewisefit.testing.Shapes.flower;
import static org.piecewisefit.testing.Shapes.onRamp;
import static org.piecewisefit.testing.Shapes.polygon;

import java.util.function.DoubleBinaryOperator;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.piecewisefit.result.Fit;
import org.piecewisefit.result.Junction;
import org.piecewisefit.settings.Model;
import org.piecewisefit.settings.Settings;
import org.piecewisefit.testing.Drawing;
import org.piecewisefit.testing.Fits;
import org.piecewisefit.testing.Shapes;

/** Outlines with sharp corners, against exact truth. */
class CornersTest {
  @ParameterizedTest
  @CsvSource({"3,384", "4,384", "6,384", "4,40"})
  void findsTheCornersOfAPolygon(int sides, double patch) {
    Fit fit = fit(polygon(48.3, 47.6, 34, sides, 0.4), Settings.builder().patch(patch));
    assertThat(fit.junctions()).hasSize(sides).allMatch(Junction::isCorner);
    for (Junction corner : fit.junctions()) {
      double sector = 2 * Math.PI / sides;
      double angle =
          0.4
              + sector
                  * Math.rint((Math.atan2(corner.y() - 47.6, corner.x() - 48.3) - 0.4) / sector);
      assertThat(
              Math.hypot(
                  corner.x() - 48.3 - 34 * Math.cos(angle),
                  corner.y() - 47.6 - 34 * Math.sin(angle)))
          .isLessThan(Math.min(0.3, 4 * corner.error()));
      double opening = corner.directions().get(1) - corner.directions().get(0);
      assertThat(Math.min(opening, 2 * Math.PI - opening)).isCloseTo(Math.PI - sector, within(0.1));
    }
    assertThat(fit.regions().get(0).geometry(1, 1).perimeter())
        .isCloseTo(68 * sides * Math.sin(Math.PI / sides), withinPercentage(0.4));
  }

  @Test
  void smoothShapesGetNone() {
    assertThat(fit(disc(48, 48, 9), Settings.builder()).junctions()).isEmpty();
    assertThat(fit(flower(48, 48, 26, 5, 0.2), Settings.builder()).junctions()).isEmpty();
    assertThat(
            fit((x, y) -> 1 - Math.hypot((x - 48) / 36, (y - 47) / 14), Settings.builder())
                .junctions())
        .isEmpty();
  }

  @Test
  void noCornerIsLeftOnNoisyLobedShapes() {
    DoubleBinaryOperator lobed = flower(24.3, 23.6, 15, 5, 0.08);
    Drawing image =
        Drawing.camera(192, 192, 1, (x, y) -> lobed.applyAsDouble(x % 48, y % 48) > 0 ? 450 : 300);
    for (int seed = 1; seed <= 3; seed++) {
      Fit fit = Fits.of(image.noisy(10, seed));
      assertThat(fit.regions()).hasSize(16);
      assertThat(fit.junctions()).isEmpty();
    }
  }

  @Test
  void theTipsOfRodsUnderAWideBlurAreNoCorners() {
    DoubleBinaryOperator rods =
        (x, y) ->
            Math.hypot(Math.max(0, Math.abs(x % 40 - 20.3) - 9), y % 16 - 7.6) < 4.5 ? 300 : 100;
    Fit fit = Fits.of(Drawing.camera(160, 96, 2, rods).noisy(15, 1));
    assertThat(fit.regions()).hasSize(24);
    assertThat(fit.junctions()).isEmpty();
  }

  @Test
  void aCornerMayBeConcaveOrAlone() {
    DoubleBinaryOperator notched =
        Shapes.minus(disc(48, 48, 32), polygon(85.2, 48.4, 30, 4, Math.PI));
    assertThat(fit(notched, Settings.builder()).junctions())
        .hasSize(3)
        .anyMatch(at -> Math.hypot(at.x() - 55.2, at.y() - 48.4) < 0.3);
    DoubleBinaryOperator drop =
        (x, y) ->
            x > 48.2 && y > 47.7
                ? Math.min(72.2 - x, 71.7 - y)
                : disc(48.2, 47.7, 24).applyAsDouble(x, y);
    assertThat(fit(drop, Settings.builder()).junctions())
        .hasSize(1)
        .allMatch(at -> Math.hypot(at.x() - 72.2, at.y() - 71.7) < 0.3);
  }

  @Test
  void regionsShareTheirCornersAndStillTileTheImage() {
    Fit fit = fit(polygon(20.3, 47.6, 40, 4, 0.1), Settings.builder().model(Model.REGIONS));
    assertThat(fit.junctions()).hasSize(3);
    assertThat(fit.regions().stream().mapToDouble(region -> region.geometry(1, 1).area()).sum())
        .isCloseTo(96 * 96, within(1e-6));
  }

  private static Fit fit(DoubleBinaryOperator shape, Settings.Builder settings) {
    return Fits.of(camera(96, 96, 1.3, onRamp(shape, 200)).noisy(6, 1), settings.corners(true));
  }
}
