package org.piecewisefit.internal.ui.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.piecewisefit.testing.Drawing.camera;
import static org.piecewisefit.testing.Shapes.disc;
import static org.piecewisefit.testing.Shapes.onRamp;
import static org.piecewisefit.testing.Shapes.union;

import java.awt.image.BufferedImage;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Random;
import java.util.function.DoubleBinaryOperator;
import java.util.function.IntBinaryOperator;
import java.util.function.IntToDoubleFunction;
import javax.imageio.ImageIO;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.piecewisefit.internal.core.image.Box;
import org.piecewisefit.internal.workflow.input.ColourMixture;
import org.piecewisefit.testing.Cli;
import org.piecewisefit.testing.Drawing;
import org.piecewisefit.testing.Models;

/** Stained images, and starts that are coloured or have no label 0. */
class ColourTest {
  private static final DoubleBinaryOperator LEFT = disc(30, 40, 13);
  private static final DoubleBinaryOperator RIGHT = disc(66, 42, 15);

  private Cli cli;

  @BeforeEach
  void start(@TempDir Path folder) {
    cli = new Cli(folder);
  }

  @Test
  void nucleiAreFoundInTissueWhoseCounterstainIsAsDarkAsTheyAre() throws IOException {
    DoubleBinaryOperator nuclei =
        (x, y) -> x < 150 ? 7 - Math.hypot(x % 25 - 12.3, y % 25 - 12.6) : -1;
    Drawing blue = camera(175, 100, 1, Models.step(nuclei, 0, 1));
    Drawing pink =
        camera(
            175, 100, 1, (x, y) -> x < 152 ? 1 + 0.7 * Math.sin(x / 3.1) * Math.sin(y / 3.7) : 0);
    double[][] absorbance = {{0.6, 0.08}, {0.6, 0.7}, {0.25, 0.3}};
    Random random = new Random(1);
    IntBinaryOperator colour =
        (x, y) -> {
          int packed = 0;
          for (double[] stains : absorbance) {
            double light = 240 * Math.exp(-stains[0] * blue.at(x, y) - stains[1] * pink.at(x, y));
            packed = packed << 8 | (int) (light + 2 * random.nextGaussian());
          }
          return packed;
        };
    cli.run("fit", picture("stained.png", 175, 100, colour), "--polarity", "dark");
    assertThat(cli.table("stained/regions.csv").getColumn("Area"))
        .hasSize(24)
        .containsOnly(new double[] {Math.PI * 49}, within(15.0));
  }

  @Test
  void fluorescenceKeepsTheMeanOfItsColours() {
    IntToDoubleFunction sample = k -> k / 3 % 10 == k % 3 ? 210 : 3;
    assertThat(ColourMixture.values(1000, sample)).containsOnly(72, 3);
  }

  @ParameterizedTest
  @CsvSource({"000000,ff0000,00ff00", "000000,123456,563412", "010101,020202,020202"})
  void aStartMayBeAColouredPictureOrAMaskOf1And2(String background, String left, String right)
      throws IOException {
    Path image = cli.save("a.tif", camera(96, 80, 1, onRamp(union(LEFT, RIGHT), 100)).noisy(2, 1));
    IntBinaryOperator colour =
        (x, y) ->
            Integer.parseInt(
                LEFT.applyAsDouble(x, y) > 0
                    ? left
                    : RIGHT.applyAsDouble(x, y) > 0 ? right : background,
                16);
    assertThat(cli.run("fit", image, "--start", picture("start.png", 96, 80, colour)).status())
        .isZero();
    double[] areas = cli.table("a/regions.csv").getColumn("Area");
    Arrays.sort(areas);
    assertThat(areas).containsExactly(new double[] {Math.PI * 169, Math.PI * 225}, within(4.0));
  }

  private Path picture(String name, int width, int height, IntBinaryOperator colour)
      throws IOException {
    BufferedImage picture = new BufferedImage(width, height, BufferedImage.TYPE_INT_RGB);
    new Box(0, 0, width, height)
        .forEach((x, y, i) -> picture.setRGB(x, y, colour.applyAsInt(x, y)));
    Path file = cli.folder().resolve(name);
    ImageIO.write(picture, "png", file.toFile());
    return file;
  }
}
