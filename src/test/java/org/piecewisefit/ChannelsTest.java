package org.piecewisefit;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.piecewisefit.testing.Drawing.camera;
import static org.piecewisefit.testing.Shapes.disc;
import static org.piecewisefit.testing.Shapes.flower;
import static org.piecewisefit.testing.Shapes.onRamp;

import ij.IJ;
import ij.ImagePlus;
import ij.ImageStack;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.function.DoubleBinaryOperator;
import java.util.stream.Stream;
import net.imglib2.type.logic.BoolType;
import net.imglib2.util.ConstantUtils;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.piecewisefit.result.Fit;
import org.piecewisefit.settings.Settings;
import org.piecewisefit.testing.Cli;
import org.piecewisefit.testing.Drawing;
import org.piecewisefit.testing.Fits;
import org.piecewisefit.testing.Models;
import org.piecewisefit.testing.Shapes;
import org.piecewisefit.tools.SampleImages;

/** Several channels that share their curves. */
class ChannelsTest {
  private static final DoubleBinaryOperator CELL = flower(40.2, 39.7, 24, 3, 0.12);
  private static final Drawing SHARP = camera(80, 80, 1, onRamp(CELL, 60));
  private static final Drawing BLURRED = camera(80, 80, 1.8, Models.step(CELL, 900, 300));

  @Test
  void eachChannelHasItsOwnSurfacesNoiseAndBlur() {
    List<Fit> fits = fit(Settings.builder(), SHARP.noisy(3, 1), BLURRED.noisy(20, 2));
    assertThat(Fits.curves(fits.get(0)).equalsExact(Fits.curves(fits.get(1)))).isTrue();
    assertThat(fits).extracting(fit -> Math.round(5 * fit.report().blur())).containsExactly(5L, 9L);
    assertThat(fits.get(1).report().noise()).isCloseTo(20, within(1.0));
    assertThat(fits.get(0).regions().get(0).jump()).isCloseTo(60, within(1.5));
    assertThat(fits.get(1).regions().get(0).jump()).isCloseTo(-600, within(12.0));
  }

  @Test
  void threeChannelsAreBetterThanOneAndNoiseDoesNoHarm() {
    double one = 0;
    double three = 0;
    double withNoise = 0;
    for (int seed = 0; seed < 24; seed += 4) {
      Drawing first = SHARP.noisy(12, seed);
      one += Shapes.rms(Fits.of(first).curves(), CELL);
      three +=
          error(
              first,
              SHARP.noisy(12, seed + 1).map((x, y, v) -> -0.1 * v),
              SHARP.noisy(12, seed + 2));
      withNoise += error(SHARP.map((x, y, v) -> 0).noisy(500, seed + 3), first);
    }
    assertThat(three).isLessThan(0.75 * one);
    assertThat(withNoise).isLessThan(1.08 * one);
  }

  @Test
  void objectsMayShowInDifferentChannels() {
    Drawing left = camera(96, 64, 1, Models.step(disc(26, 30, 14), 50, 150));
    Drawing right = camera(96, 64, 1, Models.step(disc(70, 34, 12), 50, 120));
    assertThat(fit(Settings.builder(), left.noisy(4, 1), right.noisy(4, 2)).get(0).regions())
        .extracting(region -> Math.round(10 * Math.sqrt(region.geometry(1, 1).area() / Math.PI)))
        .containsExactly(140L, 120L);
  }

  @Test
  void aPixelThatOneChannelLacksIsMissingInAll() {
    List<Fit> fits =
        fit(
            Settings.builder(),
            SHARP.noisy(3, 1),
            BLURRED.noisy(20, 2).map((x, y, v) -> x > 55 ? Double.NaN : v));
    assertThat(fits.get(0).regions().get(0).isCut()).isTrue();
    assertThat(Shapes.rms(fits.get(0).curves(), CELL)).isLessThan(0.1);
  }

  @Test
  void whatCannotBeSharedIsRefused() {
    assertThatThrownBy(() -> fit(Settings.builder().noise(3), SHARP, BLURRED))
        .hasMessageContaining("unit of one channel");
    assertThatThrownBy(() -> fit(Settings.builder(), SHARP, Drawing.points(9, 9, CELL)))
        .hasMessageContaining("same interval");
  }

  @Test
  void theCommandLineFitsHuesAndWritesEveryColour(@TempDir Path folder) throws IOException {
    Cli cli = new Cli(folder);
    assertThat(
            cli.run("fit", "test-images/hues.png", "--model", "regions", "--channel", "all")
                .status())
        .isZero();
    assertThat(cli.table("hues/regions.csv").size()).isEqualTo(9);
    ImagePlus fitted = IJ.openImage(cli.out().resolve("hues/reconstruction.tif").toString());
    assertThat(fitted.getDimensions()).containsExactly(320, 320, 3, 1, 1);
    for (int colour = 0; colour < 3; colour++) {
      assertThat((double) fitted.getStack().getProcessor(colour + 1).getf(160, 160))
          .isCloseTo(SampleImages.hues(colour).applyAsDouble(80, 80), within(2.0));
    }
  }

  @Test
  void theCommandLineFitsListedChannelsOfEveryFrame(@TempDir Path folder) throws IOException {
    ImageStack stack = new ImageStack(80, 80);
    for (int k = 0; k < 30; k++) {
      int plane = k;
      stack.addSlice(
          SHARP.noisy(3, k).map((x, y, v) -> v + 1000 * plane).imagePlus("").getProcessor());
    }
    ImagePlus image = new ImagePlus("", stack);
    image.setDimensions(3, 1, 10);
    IJ.saveAsTiff(image, folder.resolve("a.tif").toString());
    Cli cli = new Cli(folder);
    assertThat(cli.run("fit", folder.resolve("a.tif"), "--channel", "1,4").output())
        .contains("there is no channel 4");
    assertThat(cli.run("fit", folder.resolve("a.tif"), "--channel", "3,1", "--threads", 2).status())
        .isZero();
    assertThat(cli.table("a/regions.csv").getColumn("Ch")).hasSize(10).containsOnly(3);
    ImagePlus fitted = IJ.openImage(cli.out().resolve("a/reconstruction.tif").toString());
    assertThat(fitted.getDimensions()).containsExactly(160, 160, 2, 1, 10);
    for (int n = 0; n < 20; n++) {
      assertThat((int) fitted.getStack().getProcessor(n + 1).getf(0, 0) / 1000)
          .isEqualTo(n / 2 * 3 + 2 - n % 2 * 2);
    }
  }

  private static double error(Drawing... channels) {
    return Shapes.rms(fit(Settings.builder(), channels).get(0).curves(), CELL);
  }

  private static List<Fit> fit(Settings.Builder settings, Drawing... channels) {
    return new PiecewiseFit(settings.build())
        .fitChannels(
            Stream.of(channels).map(Drawing::img).toList(),
            ConstantUtils.constantRandomAccessible(new BoolType(true), 2));
  }
}
