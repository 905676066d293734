package org.piecewisefit;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.Random;
import java.util.function.DoubleBinaryOperator;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.piecewisefit.result.ScatteredFit;
import org.piecewisefit.settings.Model;
import org.piecewisefit.settings.Settings;
import org.piecewisefit.testing.Fits;
import org.piecewisefit.testing.Scenes;
import org.piecewisefit.testing.Shapes;

/** Points with no grid, about two units apart on a square of 80. */
class ScatteredTest {
  private static final double[] X = new Random(1).doubles(1600, 0, 80).toArray();
  private static final double[] Y = new Random(2).doubles(1600, 0, 80).toArray();
  private static final DoubleBinaryOperator DISC = Shapes.disc(41, 38, 22);
  private static final Scenes CORNER = Scenes.corner(41.3, 37.8, 120);

  @ParameterizedTest
  @CsvSource({
    "JUMP,0,1,0.4",
    "JUMP,5,1,0.4",
    "THREE_CORNER,5,3,0.5",
    "REGIONS,5,3,0.5",
    "CREASE,2,3,0.15",
    "CREASE,0,3,0.03"
  })
  void everyModelFindsItsCurves(Model model, double noise, int regions, double tolerance) {
    DoubleBinaryOperator scene =
        model == Model.JUMP
            ? Shapes.onRamp(DISC, 100)
            : model == Model.CREASE ? CORNER.creases(4) : CORNER.jumps(100);
    ScatteredFit result = fit(X, Y, scene, noise, model);
    assertThat(result.fit().regions()).hasSize(regions);
    assertThat(
            rms(
                result,
                model == Model.JUMP ? (x, y) -> Shapes.distance(DISC, x, y) : CORNER::distance))
        .isLessThan(tolerance);
    double value =
        result
            .fit()
            .scene()
            .getAt((50 - result.left()) / result.stepX(), (45 - result.top()) / result.stepY())
            .get();
    assertThat(value).isCloseTo(scene.applyAsDouble(50, 45), within(0.03 + noise / 3));
  }

  @Test
  void pointsOnAGridBecomeItsPixels() {
    double[] x = IntStream.range(0, 1600).mapToDouble(k -> k % 40 * 2.0).toArray();
    double[] y = IntStream.range(0, 1600).mapToDouble(k -> 5 + k / 40 * 1.75).toArray();
    ScatteredFit result = fit(x, y, Shapes.onRamp(DISC, 100), 3, Model.JUMP);
    assertThat(new double[] {result.left(), result.top(), result.stepX(), result.stepY()})
        .containsExactly(-1, 4.125, 2, 1.75);
    assertThat(rms(result, (u, v) -> Shapes.distance(DISC, u, v))).isLessThan(0.25);
  }

  @Test
  void repeatedPointsAreAveraged() {
    double[] x = IntStream.range(0, 3200).mapToDouble(k -> X[k / 2]).toArray();
    double[] y = IntStream.range(0, 3200).mapToDouble(k -> Y[k / 2]).toArray();
    DoubleBinaryOperator scene = Shapes.onRamp(DISC, 100);
    assertThat(
            Fits.apart(
                Fits.curves(fit(x, y, scene, 0, Model.JUMP).fit()),
                Fits.curves(fit(X, Y, scene, 0, Model.JUMP).fit())))
        .isLessThan(1e-3);
  }

  @Test
  void collinearPointsAndTooFewAreRefused() {
    assertThatIllegalArgumentException()
        .isThrownBy(() -> fit(X, X, DISC, 0, Model.JUMP))
        .withMessageContaining("one line");
    assertThatIllegalArgumentException()
        .isThrownBy(() -> fit(Arrays.copyOf(X, 9), Arrays.copyOf(Y, 9), DISC, 0, Model.JUMP))
        .withMessageContaining("at least 16");
  }

  private static ScatteredFit fit(
      double[] x, double[] y, DoubleBinaryOperator scene, double noise, Model model) {
    Random random = new Random(3);
    double[] values =
        IntStream.range(0, x.length)
            .mapToDouble(k -> scene.applyAsDouble(x[k], y[k]) + noise * random.nextGaussian())
            .toArray();
    return new PiecewiseFit(Settings.builder().model(model).build()).fitScattered(x, y, values);
  }

  private static double rms(ScatteredFit result, DoubleBinaryOperator distance) {
    return Math.sqrt(
        Arrays.stream(Fits.curves(result.fit()).getCoordinates())
            .mapToDouble(
                p ->
                    distance.applyAsDouble(
                        result.left() + p.x * result.stepX(), result.top() + p.y * result.stepY()))
            .map(d -> d * d)
            .average()
            .orElseThrow());
  }
}
