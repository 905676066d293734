package org.piecewisefit.internal.core.optics;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.piecewisefit.internal.core.geometry.Outline;
import org.piecewisefit.internal.core.geometry.Outline.Vertex;
import org.piecewisefit.internal.core.image.Box;
import org.piecewisefit.testing.Drawing;
import org.piecewisefit.testing.Shapes;

/** Coverage against brute force, and its Jacobian against finite differences. */
class GaussianPsfTest {
  private static final Box BOX = new Box(0, 0, 32, 32);

  @ParameterizedTest
  @ValueSource(doubles = {0, 0.5, 1, 2})
  void coverageIsTheBlurredRegion(double blur) {
    GaussianPsf psf = new GaussianPsf(blur, true);
    Drawing truth =
        Drawing.camera(
            32, 32, blur, (x, y) -> Shapes.disc(16.2, 15.7, 3).applyAsDouble(x, y) > 0 ? 1 : 0);
    assertThat(psf.coverage(circle(3), BOX)).containsExactly(truth.pixels, within(0.006f));
  }

  @ParameterizedTest
  @ValueSource(doubles = {0.5, 1, 2})
  void footprintsAreTheDerivativeOfCoverage(double blur) {
    GaussianPsf psf = new GaussianPsf(blur, true);
    float[] outer = psf.coverage(circle(5.05), BOX);
    float[] slope = psf.coverage(circle(4.95), BOX);
    BOX.forEach((x, y, i) -> slope[i] = (outer[i] - slope[i]) / 0.1f);
    float[] sum = new float[BOX.size()];
    psf.segments(circle(5)).forEach(at -> psf.footprint(at, BOX).addTo(sum, 1));
    assertThat(sum).containsExactly(slope, within(0.002f));
  }

  private static Outline circle(double radius) {
    List<Vertex> ring =
        IntStream.range(0, 200)
            .mapToDouble(k -> -k * Math.PI / 100)
            .mapToObj(a -> new Vertex(16.2 + radius * Math.cos(a), 15.7 + radius * Math.sin(a), 0))
            .toList();
    return new Outline(List.of(ring));
  }
}
