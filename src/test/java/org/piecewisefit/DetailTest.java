package org.piecewisefit;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import ij.IJ;
import java.nio.file.Path;
import java.util.DoubleSummaryStatistics;
import java.util.function.DoubleBinaryOperator;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.piecewisefit.result.Fit;
import org.piecewisefit.settings.Settings;
import org.piecewisefit.testing.Cli;
import org.piecewisefit.testing.Drawing;
import org.piecewisefit.testing.Fits;
import org.piecewisefit.testing.Shapes;

/** The reconstruction with its detail. */
class DetailTest {
  private static final PiecewiseFit ENGINE = new PiecewiseFit(Settings.defaults());
  private static final DoubleBinaryOperator DISC = Shapes.disc(40.3, 38.6, 22);

  @Test
  void itShowsTheTextureThatThePiecesLeaveOut() {
    DoubleBinaryOperator scene =
        (x, y) -> DISC.applyAsDouble(x, y) > 0 ? 200 + 25 * Math.sin(x) * Math.sin(0.8 * y) : 50;
    assertThat(errorRatio(scene)).isLessThan(0.6);
  }

  @Test
  void noiseAddsNoTextureAndAStepStaysSharp() {
    assertThat(errorRatio(Shapes.onRamp(DISC, 150))).isLessThan(1.1);
  }

  @Test
  void letteringThatIsSharperThanTheEdgesHardlyRingsAndKeepsItsLight() {
    Drawing image =
        Drawing.camera(80, 80, 1.5, (x, y) -> DISC.applyAsDouble(x, y) > 0 ? 200 : 100)
            .noisy(1, 1)
            .map((x, y, value) -> x > 32 && x < 48 && (y == 35 || y == 36) ? 100 : value);
    DoubleSummaryStatistics enlarged =
        Fits.values(ENGINE.enlarge(ENGINE.fit(image.img()), image.img(), 2)).stream()
            .mapToDouble(value -> value)
            .summaryStatistics();
    assertThat(enlarged.getMax()).isLessThan(245);
    assertThat(enlarged.getMin()).isGreaterThan(25);
    assertThat(enlarged.getAverage())
        .isCloseTo(
            Fits.values(image.img()).stream().mapToDouble(value -> value).average().orElseThrow(),
            within(0.1));
  }

  @Test
  void aColourImageGivesRedGreenAndBlue(@TempDir Path folder) {
    Cli cli = new Cli(folder);
    cli.run("fit", "test-images/hues.png");
    assertThat(IJ.openImage(cli.out().resolve("hues/reconstruction.tif").toString()).getNChannels())
        .isEqualTo(3);
  }

  /** The error with the detail, over that of the pieces alone. */
  private static double errorRatio(DoubleBinaryOperator scene) {
    Drawing image = Drawing.camera(80, 80, 1, scene).noisy(2, 1);
    Drawing truth = Drawing.camera(160, 160, 0, (x, y) -> scene.applyAsDouble(x / 2, y / 2));
    Fit fit = ENGINE.fit(image.img());
    return Fits.rms(ENGINE.enlarge(fit, image.img(), 2), truth)
        / Fits.rms(fit.reconstruction(2), truth);
  }
}
