package org.piecewisefit.internal.fit.start;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.piecewisefit.internal.core.image.Box;
import org.piecewisefit.internal.core.image.LabelRuns;
import org.piecewisefit.internal.core.image.Labels;
import org.piecewisefit.internal.core.image.Raster;
import org.piecewisefit.testing.Drawing;

class RimFitTest {
  private static final Box BOX = new Box(0, 0, 60, 60);
  private static final DoubleUnaryOperator BALL = reach -> Math.sqrt(1 - reach * reach);

  @Test
  void eachFormFindsItsOwnEdgeAndFitsItBetter() {
    DepthProfile disc = profile(14, 13, reach -> 1, 1);
    DepthProfile ball = profile(14, 13, BALL, 1);
    assertThat(new RimFit(disc, false).edge).isCloseTo(-1, within(0.1));
    assertThat(new RimFit(ball, true).edge).isCloseTo(-1, within(0.1));
    assertThat(new RimFit(disc, false).misfit).isLessThan(new RimFit(disc, true).misfit);
    assertThat(new RimFit(ball, true).misfit).isLessThan(new RimFit(ball, false).misfit);
  }

  @Test
  void theBlurDoesNotShrinkASmallDisc() {
    assertThat(new RimFit(profile(6, 6, reach -> 1, 1), false).edge).isCloseTo(0, within(0.08));
  }

  @Test
  void manySmallBallsTellTheirDomeBetterThanOne() {
    List<RimFit> fits =
        IntStream.range(0, 24)
            .mapToObj(seed -> new RimFit(profile(5.5, 5.5, BALL, seed), true))
            .toList();
    assertThat(fits.stream().mapToDouble(fit -> fit.saturation).average().orElseThrow())
        .as("each leans towards the prior")
        .isGreaterThan(0.1);
    assertThat(RimFit.commonDome(fits)).isCloseTo(0, within(0.05));
  }

  /** That of an object with a height at each share of its radius, from a disc as its start. */
  private static DepthProfile profile(
      double radius, double start, DoubleUnaryOperator height, int seed) {
    Drawing image =
        Drawing.camera(
                BOX.width,
                BOX.height,
                1.2,
                (x, y) -> {
                  double reach = Math.hypot(x - 30.3, y - 29.6) / radius;
                  return reach < 1 ? height.applyAsDouble(reach) : 0;
                })
            .noisy(0.02, seed);
    Labels pixels = new Labels(BOX);
    BOX.forEach((x, y, i) -> pixels.values[i] = Math.hypot(x - 29.8, y - 29.1) < start ? 1 : 0);
    LabelRuns labels = new LabelRuns(pixels);
    return new DepthProfile(
        labels, 1, labels.bounds().get(0), 1.3, new Raster(BOX, image.pixels), true);
  }
}
