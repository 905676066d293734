package org.piecewisefit.internal.core.optics;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.piecewisefit.internal.core.geometry.Outline;
import org.piecewisefit.internal.core.geometry.Outline.Vertex;
import org.piecewisefit.internal.core.image.Box;
import org.piecewisefit.testing.Drawing;

/** Coverage against a drawn ball, and its Jacobian against finite differences. */
class RoundRimPsfTest {
  private static final Box BOX = new Box(0, 0, 40, 40);
  private static final double RADIUS = 12;

  @ParameterizedTest
  @ValueSource(doubles = {0.7, 1, 2})
  void coverageIsTheBlurredThicknessOfABall(double blur) {
    Drawing ball =
        Drawing.camera(
            40,
            40,
            blur,
            (x, y) ->
                Math.sqrt(
                    Math.max(
                        0,
                        1 - (Math.pow(x - 20.2, 2) + Math.pow(y - 19.7, 2)) / (RADIUS * RADIUS))));
    assertThat(psf(blur, 0).coverage(circle(RADIUS), BOX))
        .containsExactly(ball.pixels, within(0.02f));
  }

  /** The footprint is a sum of a few layers, so it is less exact than a step's. */
  @ParameterizedTest
  @CsvSource({"0.7, 0", "1, 0.8", "2, 0"})
  void footprintsAreTheDerivativeOfCoverage(double blur, double saturation) {
    Psf psf = psf(blur, saturation);
    float[] outer = psf.coverage(circle(RADIUS + 0.1), BOX);
    float[] inner = psf.coverage(circle(RADIUS - 0.1), BOX);
    float[] sum = new float[BOX.size()];
    psf.segments(circle(RADIUS)).forEach(at -> psf.footprint(at, BOX).addTo(sum, 1));
    double error =
        IntStream.range(0, sum.length)
            .mapToDouble(i -> Math.pow(sum[i] - (outer[i] - inner[i]) / 0.2, 2))
            .sum();
    assertThat(
            Math.sqrt(
                error / IntStream.range(0, sum.length).mapToDouble(i -> sum[i] * sum[i]).sum()))
        .isLessThan(0.1);
  }

  private static Psf psf(double blur, double saturation) {
    return new RoundRimPsf(new GaussianPsf(blur, true), new RimShape(RADIUS, saturation));
  }

  private static Outline circle(double radius) {
    return new Outline(
        List.of(
            IntStream.range(0, 200)
                .mapToDouble(k -> -k * Math.PI / 100)
                .mapToObj(
                    a -> new Vertex(20.2 + radius * Math.cos(a), 19.7 + radius * Math.sin(a), 0))
                .toList()));
  }
}
