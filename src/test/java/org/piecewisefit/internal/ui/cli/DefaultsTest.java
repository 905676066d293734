package org.piecewisefit.internal.ui.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;
import static org.piecewisefit.testing.Shapes.disc;
import static org.piecewisefit.testing.Shapes.union;

import ij.IJ;
import ij.ImagePlus;
import ij.ImageStack;
import ij.measure.ResultsTable;
import ij.process.ColorProcessor;
import java.io.IOException;
import java.nio.file.Path;
import java.util.function.DoubleBinaryOperator;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.piecewisefit.testing.Cli;
import org.piecewisefit.testing.Drawing;
import org.piecewisefit.testing.Models;

/** Numbers that must be right with the options left alone. */
class DefaultsTest {
  private static final DoubleBinaryOperator DISCS =
      union(disc(24, 24, 11), disc(70, 26, 11), disc(26, 68, 11), disc(68, 70, 11));

  private Cli cli;

  @BeforeEach
  void start(@TempDir Path folder) {
    cli = new Cli(folder);
  }

  @Test
  void theSummaryCountsCutObjectsAndTakesItsSizesFromWholeOnes() throws IOException {
    DoubleBinaryOperator all = union(DISCS, disc(95, 47, 11), disc(47, 2, 11));
    Path image = cli.save("a.tif", draw(Models.step(all, 100, 300)).noisy(4, 1));

    cli.run("fit", image, "--summarize");

    ResultsTable summary = cli.table("a/summary.csv");
    assertThat(summary.getValue("Count", 0)).isEqualTo(6);
    assertThat(summary.getValue("Average Size", 0)).isCloseTo(Math.PI * 121, withinPercentage(1));
    assertThat(summary.getValue("P10 Diameter", 0)).isCloseTo(22, withinPercentage(1));
  }

  @ParameterizedTest
  @ValueSource(strings = {"1", "all"})
  void greenObjectsKeepTheirValuesWhileRedAndBlueHoldNoise(String channel) throws IOException {
    Drawing dark = draw((x, y) -> 12);
    Drawing red = dark.noisy(3, 1);
    Drawing green = draw(Models.step(DISCS, 12, 172)).noisy(3, 2);
    Drawing blue = dark.noisy(3, 3);
    ColorProcessor picture = new ColorProcessor(96, 96);
    for (int i = 0; i < picture.getPixelCount(); i++) {
      int[] colour = {
        Math.round(red.pixels[i]), Math.round(green.pixels[i]), Math.round(blue.pixels[i])
      };
      picture.putPixel(i % 96, i / 96, colour);
    }

    cli.run("fit", save(new ImagePlus("", picture)), "--channel", channel);

    ResultsTable rows = cli.table("a/regions.csv");
    assertThat(rows.size()).isEqualTo(4);
    for (int row = 0; row < rows.size(); row++) {
      assertThat(rows.getValue("Jump", row)).isCloseTo(160, within(2.0));
      assertThat(rows.getValue("Level", row)).isCloseTo(172, within(2.0));
      assertThat(rows.getValue("Mean", row)).isBetween(150.0, 172.0);
    }
  }

  @Test
  void aFrameWithOnlyDarkDebrisHasNoneOfAMoviesBrightObjects() throws IOException {
    ImageStack frames = new ImageStack(96, 96);
    for (int frame = 0; frame < 3; frame++) {
      DoubleBinaryOperator scene =
          frame == 1 ? Models.step(disc(48, 48, 9), 200, 80) : Models.step(DISCS, 200, 400);
      frames.addSlice("", draw(scene).noisy(4, frame).pixels);
    }
    ImagePlus movie = new ImagePlus("", frames);
    movie.setDimensions(1, 1, 3);

    cli.run("fit", save(movie));

    assertThat(cli.table("a/regions.csv").getColumn("Frame"))
        .containsExactly(1, 1, 1, 1, 3, 3, 3, 3);
  }

  private static Drawing draw(DoubleBinaryOperator scene) {
    return Drawing.camera(96, 96, 1, scene);
  }

  private Path save(ImagePlus image) {
    Path file = cli.folder().resolve("a.tif");
    IJ.saveAsTiff(image, file.toString());
    return file;
  }
}
