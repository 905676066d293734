package org.piecewisefit;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;
import static org.piecewisefit.testing.Drawing.camera;
import static org.piecewisefit.testing.Shapes.disc;
import static org.piecewisefit.testing.Shapes.onRamp;
import static org.piecewisefit.testing.Shapes.union;

import ij.process.FloatProcessor;
import java.util.function.DoubleBinaryOperator;
import org.junit.jupiter.api.Test;
import org.piecewisefit.internal.core.image.Box;
import org.piecewisefit.internal.core.image.Raster;
import org.piecewisefit.internal.core.optics.Tails;
import org.piecewisefit.result.Fit;
import org.piecewisefit.settings.Settings;
import org.piecewisefit.testing.Drawing;
import org.piecewisefit.testing.Fits;
import org.piecewisefit.testing.Models;

/** Blur with long tails, against exact truth. */
class TailsTest {
  private static final DoubleBinaryOperator DISCS =
      union(disc(32.3, 33.6, 7), disc(88.5, 36.1, 11), disc(60.2, 88.7, 16));
  private static final DoubleBinaryOperator SCENE = onRamp(DISCS, 600);

  @Test
  void aHaloIsFoundAndDoesNotEnlargeTheObjects() {
    Fit fit = Fits.of(Drawing.haloed(128, 1.2, 0.35, 4.5, SCENE).noisy(5, 1));
    assertThat(radii(fit)).containsExactly(new double[] {7, 11, 16}, within(0.03));
    assertThat(fit.report().tails()).isCloseTo(0.35, within(0.05));
    assertThat(fit.report().tailWidth()).isCloseTo(4.3, within(0.6));
    assertThat(fit.report().blur()).isCloseTo(1.2, within(0.08));
    assertThat(fit.report().residual()).isCloseTo(5, withinPercentage(5));
    assertThat(fit.regions())
        .allSatisfy(region -> assertThat(region.jump()).isCloseTo(600, withinPercentage(3)));
  }

  @Test
  void aMoffatBlurIsApproximated() {
    FloatProcessor image =
        (FloatProcessor) camera(128, 128, 0.6, SCENE).imagePlus("").getProcessor();
    Drawing kernel =
        Drawing.points(
            41, 41, (x, y) -> Math.pow(1 + Math.pow(Math.hypot(x - 20.5, y - 20.5) / 2, 2), -2));
    image.convolve(kernel.pixels, 41, 41);
    Fit fit = Fits.of(new Drawing(128, 128, (float[]) image.getPixels()).noisy(5, 1));
    assertThat(radii(fit)).containsExactly(new double[] {7, 11, 16}, within(0.04));
  }

  @Test
  void aGaussianBlurOrAGivenOneGetsNoTails() {
    assertThat(Fits.of(camera(128, 128, 2, SCENE).noisy(5, 1)).report().tails()).isZero();
    assertThat(
            Fits.of(
                    Drawing.haloed(128, 1.2, 0.35, 4.5, SCENE).noisy(5, 1),
                    Settings.builder().blur(1.5))
                .report()
                .tails())
        .isZero();
  }

  @Test
  void theInverseFilterUndoesTheTails() {
    Tails tails = new Tails(new double[] {0.3, 0.3}, new double[] {2, 6});
    Raster image =
        new Raster(new Box(0, 0, 128, 128), camera(128, 128, 1, SCENE).noisy(20, 1).pixels);
    assertThat(tails.remove(tails.spread(image), Models.oneThread()).values)
        .containsExactly(image.values, within(1f));
  }

  private static double[] radii(Fit fit) {
    return fit.regions().stream()
        .mapToDouble(region -> Math.sqrt(region.geometry(1, 1).area() / Math.PI))
        .sorted()
        .toArray();
  }
}
