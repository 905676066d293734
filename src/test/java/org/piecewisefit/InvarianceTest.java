package org.piecewisefit;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.piecewisefit.testing.Shapes.flower;
import static org.piecewisefit.testing.Shapes.onRamp;
import static org.piecewisefit.testing.Shapes.union;

import java.util.Random;
import java.util.function.DoubleBinaryOperator;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.Geometry;
import org.locationtech.jts.geom.Point;
import org.locationtech.jts.geom.util.AffineTransformation;
import org.piecewisefit.result.Curve;
import org.piecewisefit.result.Fit;
import org.piecewisefit.settings.Settings;
import org.piecewisefit.testing.Drawing;
import org.piecewisefit.testing.Fits;

/** Properties that hold for any scene, tried on seeded random ones. */
class InvarianceTest {
  private static final int WIDTH = 111;
  private static final int HEIGHT = 73;

  @ParameterizedTest
  @ValueSource(longs = {1, 2, 3, 4, 5})
  void theUnitOfTheValuesDoesNotMatter(long seed) {
    Drawing image = random(seed);
    Geometry curves = curves(image);
    assertThat(Fits.apart(curves(image.map((x, y, v) -> v * 1e-10)), curves)).isLessThan(0.002);
    assertThat(Fits.apart(curves(image.map((x, y, v) -> v + 1e5)), curves)).isLessThan(0.002);
    // The network tells bright from dark, so a negative has another start.
    assertAgrees(Fits.of(image), curves(image.map((x, y, v) -> 1000 - v)), 2);
  }

  @ParameterizedTest
  @ValueSource(longs = {1, 2, 3, 4, 5})
  void curvesFlipAndTurnWithTheImage(long seed) {
    Drawing image = random(seed);
    Fit fit = Fits.of(image);
    Drawing flipped = image.map((x, y, v) -> image.at(WIDTH - 1 - x, y));
    Geometry back = new AffineTransformation(-1, 0, WIDTH, 0, 1, 0).transform(curves(flipped));
    assertAgrees(fit, back, 1);
    Drawing turned =
        Drawing.points(HEIGHT, WIDTH, (x, y) -> image.at((int) y, HEIGHT - 1 - (int) x));
    back = new AffineTransformation(0, 1, 0, -1, 0, HEIGHT).transform(curves(turned));
    assertAgrees(fit, back, 1);
  }

  @ParameterizedTest
  @ValueSource(longs = {1, 2, 3})
  void theNumberOfThreadsChangesNoBit(long seed) {
    Fit alone = Fits.of(random(seed), Settings.builder().threads(1));
    Fit together = Fits.of(random(seed), Settings.builder().threads(5));
    assertThat(Fits.curves(together)).isEqualTo(Fits.curves(alone));
    assertThat(Fits.values(together.reconstruction(2)))
        .isEqualTo(Fits.values(alone.reconstruction(2)));
  }

  /** The start depends on the order of the pixels, so curves agree only within standard errors. */
  private static void assertAgrees(Fit fit, Geometry other, int errors) {
    assertThat(other.getLength()).isCloseTo(Fits.curves(fit).getLength(), within(0.2));
    for (Curve curve : fit.curves()) {
      for (int k = 0; k < curve.size(); k++) {
        Point point = other.getFactory().createPoint(new Coordinate(curve.x(k), curve.y(k)));
        assertThat(other.distance(point)).isLessThan(errors * curve.error(k));
      }
    }
  }

  private static Geometry curves(Drawing image) {
    Fit fit = Fits.of(image);
    assertThat(fit.regions()).hasSize(3);
    return Fits.curves(fit);
  }

  /** Three lobed objects, the first cut by the frame, in whole grey levels. */
  private static Drawing random(long seed) {
    Random random = new Random(seed);
    DoubleBinaryOperator[] objects = new DoubleBinaryOperator[3];
    for (int k = 0; k < objects.length; k++) {
      objects[k] =
          flower(
              5 + 40 * k,
              random.nextDouble(22, 50),
              random.nextDouble(9, 15),
              2 + k,
              random.nextDouble(0.12));
    }
    return Drawing.camera(WIDTH, HEIGHT, random.nextDouble(0.7, 1.6), onRamp(union(objects), 100))
        .noisy(random.nextDouble(2, 8), seed)
        .map((x, y, value) -> Math.rint(value));
  }
}
