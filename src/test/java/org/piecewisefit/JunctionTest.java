package org.piecewisefit;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.piecewisefit.testing.Drawing.camera;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.locationtech.jts.coverage.CoverageValidator;
import org.locationtech.jts.geom.Geometry;
import org.locationtech.jts.geom.GeometryFactory;
import org.piecewisefit.result.Fit;
import org.piecewisefit.result.Junction;
import org.piecewisefit.settings.Model;
import org.piecewisefit.settings.Settings;
import org.piecewisefit.testing.Drawing;
import org.piecewisefit.testing.Fits;
import org.piecewisefit.testing.Scenes;
import org.piecewisefit.testing.Shapes;

/** Three regions, and many. */
class JunctionTest {
  @Test
  void aShortFaintBorderBetweenStrongOnesStays() {
    for (int seed = 1; seed <= 6; seed++) {
      Drawing image =
          camera(
                  128,
                  128,
                  1,
                  (x, y) ->
                      Math.abs(y - 64.3) > 8 + Math.abs(x - 63.6)
                          ? (y < 64 ? 500 : 620)
                          : x < 63.6 ? 0 : 100)
              .noisy(10, seed);
      Fit fit = Fits.of(image, Settings.builder().model(Model.REGIONS));
      assertThat(fit.labels().getAt(20, 64).get()).isNotEqualTo(fit.labels().getAt(108, 64).get());
    }
  }

  @Test
  void findsA3CornerWithItsAngles() {
    Scenes truth = Scenes.corner(41.3, 37.8, 80);
    Fit fit =
        Fits.of(
            camera(80, 80, 1, truth.jumps(90)).noisy(4, 1),
            Settings.builder().model(Model.THREE_CORNER));
    assertThat(fit.curves()).hasSize(3);
    assertThat(truth.rms(fit)).isLessThan(0.04);
    assertJunction(fit, 41.3, 37.8, 120, 120, 120);
    assertTiles(fit, 80 * 80);
    assertThat(fit.report().warnings()).isEmpty();
  }

  @Test
  void aWeakBorderMeetsTwoStrongOnesAtTheirCorner() {
    for (int seed = 1; seed <= 6; seed++) {
      double turn = seed;
      Drawing image =
          camera(
                  64,
                  64,
                  1,
                  (x, y) -> {
                    double share = (Math.atan2(y - 30.4, x - 33.2) + turn) / (2 * Math.PI) + 1;
                    return new double[] {100, 500, 545}[(int) (3 * share) % 3];
                  })
              .noisy(8, seed);
      assertThat(Fits.of(image, Settings.builder().model(Model.THREE_CORNER)).junctions())
          .singleElement()
          .satisfies(
              found -> assertThat(Math.hypot(found.x() - 33.2, found.y() - 30.4)).isLessThan(0.5));
    }
  }

  @Test
  void findsATJunction() {
    Scenes truth = Scenes.tee(38.4, 42.7);
    Fit fit =
        Fits.of(
            camera(80, 80, 1, truth.jumps(90)).noisy(4, 2),
            Settings.builder().model(Model.THREE_CORNER));
    assertThat(truth.rms(fit)).isLessThan(0.04);
    assertJunction(fit, 38.4, 42.7, 90, 90, 180);
    assertTiles(fit, 80 * 80);
  }

  @Test
  void warnsWhereThereIsNo3Corner() {
    Drawing edge = camera(64, 64, 1, Shapes.onRamp(Shapes.wave(30, 4, 70), 80)).noisy(3, 3);
    assertThat(Fits.of(edge, Settings.builder().model(Model.THREE_CORNER)).report().warnings())
        .singleElement()
        .asString()
        .contains("0 were found");
  }

  @Test
  void findsTheNumberOfGrainsAndFewerWhenToldToBeCoarse() {
    Scenes truth = Scenes.grains(3, 150);
    Drawing image = camera(150, 150, 1, truth.jumps(50)).noisy(3, 4);
    Fit fit = Fits.of(image, Settings.builder().model(Model.REGIONS));
    assertThat(fit.regions()).hasSize(9);
    assertThat(truth.rms(fit)).isLessThan(0.05);
    assertTiles(fit, 150 * 150);
    assertThat(Fits.of(image, Settings.builder().model(Model.REGIONS).coarseness(10)).regions())
        .hasSizeBetween(2, 5);
  }

  /** The regions neither overlap nor leave a gap, and neighbours have the same vertices. */
  static void assertTiles(Fit fit, double area) {
    assertTiles(fit, area, 1e-6);
  }

  /** The same, for an area that is known only to within a tolerance. */
  static void assertTiles(Fit fit, double area, double tolerance) {
    Geometry[] polygons =
        fit.regions().stream()
            .map(region -> new GeometryFactory().createPolygon(Fits.points(region.rings().get(0))))
            .toArray(Geometry[]::new);
    assertThat(polygons).allMatch(Geometry::isValid);
    assertThat(CoverageValidator.isValid(polygons)).isTrue();
    assertThat(Arrays.stream(polygons).mapToDouble(Geometry::getArea).sum())
        .isCloseTo(area, within(tolerance));
  }

  private static void assertJunction(Fit fit, double x, double y, double... angles) {
    assertThat(fit.junctions()).hasSize(1);
    Junction junction = fit.junctions().get(0);
    assertThat(Math.hypot(junction.x() - x, junction.y() - y)).isLessThan(0.2);
    List<Double> ways = junction.directions();
    assertThat(
            IntStream.range(0, 3)
                .mapToDouble(k -> (Math.toDegrees(ways.get((k + 1) % 3) - ways.get(k)) + 360) % 360)
                .sorted()
                .toArray())
        .containsExactly(angles, within(4.0));
  }
}
