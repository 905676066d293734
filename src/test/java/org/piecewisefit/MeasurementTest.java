package org.piecewisefit;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;
import static org.piecewisefit.testing.Drawing.camera;
import static org.piecewisefit.testing.Shapes.disc;
import static org.piecewisefit.testing.Shapes.onRamp;

import java.util.DoubleSummaryStatistics;
import java.util.function.DoubleBinaryOperator;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.piecewisefit.result.Curve;
import org.piecewisefit.result.Fit;
import org.piecewisefit.result.Flag;
import org.piecewisefit.result.Geometry;
import org.piecewisefit.result.Region;
import org.piecewisefit.settings.Rim;
import org.piecewisefit.settings.Settings;
import org.piecewisefit.testing.Drawing;
import org.piecewisefit.testing.Fits;
import org.piecewisefit.testing.Shapes;

/** Measurements, and whether their error bars are honest. */
class MeasurementTest {
  @ParameterizedTest
  @ValueSource(ints = {4, 7, 15, 40, 100})
  void areaAndPerimeterAreTrueWhereverTheDiscLies(int radius) {
    int side = 2 * radius + 30;
    double percent = radius < 15 ? 1 : 0.2;
    DoubleSummaryStatistics areas = new DoubleSummaryStatistics();
    DoubleSummaryStatistics perimeters = new DoubleSummaryStatistics();
    for (int shift = 0; shift < 10; shift++) {
      Drawing clean =
          camera(side, side, 1, onRamp(disc(side / 2.0 + shift * 0.1, side / 2.0, radius), 100));
      Geometry exact = only(Fits.of(clean)).geometry(1, 1);
      assertThat(exact.area()).isCloseTo(Math.PI * radius * radius, withinPercentage(percent));
      assertThat(exact.perimeter()).isCloseTo(2 * Math.PI * radius, withinPercentage(percent));
      Geometry noisy = only(Fits.of(clean.noisy(2.5, shift))).geometry(1, 1);
      areas.accept(noisy.area());
      perimeters.accept(noisy.perimeter());
    }
    assertThat(areas.getAverage()).isCloseTo(Math.PI * radius * radius, withinPercentage(percent));
    assertThat(perimeters.getAverage()).isCloseTo(2 * Math.PI * radius, withinPercentage(percent));
  }

  @Test
  void measuresAnEllipseInNonSquarePixels() {
    DoubleBinaryOperator ellipse = (x, y) -> 1 - Math.hypot((x - 50) / 30, (y - 31) / 12);
    Fit fit = Fits.of(camera(100, 64, 1, onRamp(ellipse, 100)).noisy(1, 1));
    Region region = only(fit);
    Geometry round = region.geometry(0.1, 0.25);
    assertThat(
            new double[] {
              round.area(),
              round.perimeter(),
              round.x(),
              round.y(),
              round.circularity(),
              round.feret(),
              round.minFeret()
            })
        .containsExactly(new double[] {9 * Math.PI, 6 * Math.PI, 5, 7.75, 1, 6, 6}, within(0.03));
    double ground = 200 + 0.6 * 50 + 0.3 * 31;
    assertThat(new double[] {region.level(), region.surround(), region.jump()})
        .containsExactly(new double[] {ground + 100, ground, 100}, within(0.3));
    assertThat(region.mean()).isBetween(ground + 93, ground + 97);
    assertThat(region.flag()).isEqualTo(Flag.NONE);
  }

  @Test
  void curvatureIsPositiveOnADiscAndNegativeInAHole() {
    DoubleBinaryOperator ring = Shapes.minus(disc(40, 40, 25), disc(40, 40, 10));
    Fit fit = Fits.of(camera(80, 80, 1, onRamp(ring, 100)).noisy(1, 2));
    for (int k = 0; k < 2; k++) {
      Curve curve = fit.curves().get(k);
      assertThat(new int[] {curve.left(), curve.right()}).containsExactly(1, 0);
      for (int point = 0; point < curve.size(); point++) {
        assertThat(curve.curvature(point)).isCloseTo(k == 0 ? 0.04 : -0.1, within(0.015));
        assertThat(curve.jump(point)).isCloseTo(100, within(1.0));
      }
    }
  }

  @ParameterizedTest
  @CsvSource({"8,0,5", "20,0,10", "20,0.1,5"})
  void intervalsOf95PercentCoverTheTruth(double radius, double lobes, double noise) {
    DoubleBinaryOperator shape = Shapes.flower(32.3, 31.6, radius, 3, lobes);
    Drawing clean = camera(64, 64, 1, onRamp(shape, 100));
    double area = Math.PI * radius * radius * (1 + lobes * lobes / 2);
    DoubleSummaryStatistics points = new DoubleSummaryStatistics();
    DoubleSummaryStatistics areas = new DoubleSummaryStatistics();
    for (int draw = 0; draw < 150; draw++) {
      // One small object does not tell a step from a round rim, and its error would span both.
      Fit fit = Fits.of(clean.noisy(noise, draw), Settings.builder().rim(Rim.STEP));
      Geometry geometry = only(fit).geometry(1, 1);
      areas.accept(Math.abs(geometry.area() - area) < 1.96 * geometry.areaError() ? 1 : 0);
      Curve curve = fit.curves().get(0);
      for (int k = 0; k < curve.size(); k++) {
        points.accept(
            Shapes.distance(shape, curve.x(k), curve.y(k)) < 1.96 * curve.error(k) ? 1 : 0);
      }
    }
    assertThat(new Double[] {points.getAverage(), areas.getAverage()})
        .allSatisfy(share -> assertThat(share).isBetween(0.88, 0.99));
  }

  @Test
  void flagsARegionThatIsNotSmoothAndWarnsOfAnImageThatIsNot() {
    DoubleBinaryOperator both = Shapes.union(disc(30, 30, 18), disc(80, 30, 18));
    DoubleBinaryOperator scene =
        (x, y) ->
            onRamp(both, 100).applyAsDouble(x, y)
                + (disc(80, 30, 15).applyAsDouble(x, y) > 0 ? 70 * Math.sin(0.7 * x) + 50 : 0);
    Fit fit = Fits.of(camera(110, 60, 1, scene).noisy(2, 3));
    assertThat(fit.regions())
        .extracting(Region::flag)
        .containsExactlyInAnyOrder(Flag.NONE, Flag.POOR_FIT);
    Drawing weave =
        camera(96, 96, 1, (x, y) -> 50 * Math.sin(x * 0.8) * Math.sin(y * 0.7)).noisy(2, 4);
    assertThat(Fits.of(weave).report().warnings())
        .anyMatch(warning -> warning.contains("does not suit"));
  }

  private static Region only(Fit fit) {
    assertThat(fit.regions()).hasSize(1);
    return fit.regions().get(0);
  }
}
