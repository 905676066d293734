package org.piecewisefit.internal.ui.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.piecewisefit.testing.Tables.number;
import static org.piecewisefit.testing.Tables.rows;

import ij.IJ;
import ij.ImagePlus;
import ij.ImageStack;
import ij.process.ImageProcessor;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.function.DoubleBinaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.piecewisefit.testing.Cli;
import org.piecewisefit.testing.Drawing;
import org.piecewisefit.testing.Jvm;
import org.piecewisefit.testing.Shapes;

/** Tracks and edge motion on the sample movie, whose motions {@link CellScenes#movie} gives. */
class TracksTest {
  private static final String MOVIE = "test-images/movie.tif";

  @TempDir private Path folder;

  @Test
  void tracksHaveTheirParentsAndCalibratedMotions() throws IOException {
    Path result = fit(MOVIE, "--track", "--edge-motion");

    List<Map<String, String>> tracks = rows(result.resolve("tracks.csv"));
    assertThat(tracks)
        .extracting(row -> row.get("Parent") + " " + row.get("First") + " " + row.get("Last"))
        .containsExactly("0 1 12", "0 1 12", "0 1 12", "0 1 6", "4 7 12", "4 7 12");
    assertThat(number(tracks.get(0), "MeanSpeed")).isCloseTo(0.75, within(0.005));
    assertThat(number(tracks.get(0), "Duration")).isEqualTo(22);
    assertThat(number(tracks.get(1), "GrowthRate"))
        .isCloseTo(2 * Math.log(14.4 / 10) / 22, within(0.001));
    assertThat(rows(result.resolve("edges.csv")))
        .filteredOn(row -> row.get("Track").equals("2") && !row.get("Frame").equals("12"))
        .hasSizeGreaterThan(300)
        .allSatisfy(
            row ->
                assertThat(number(row, "Velocity"))
                    .isCloseTo(0.1, within(Math.min(0.02, 4 * number(row, "VelocitySE")))));
    assertThat(
            IJ.openImage(result.resolve("tracks.tif").toString())
                .getStack()
                .getProcessor(12)
                .getf(107, 100))
        .isIn(5f, 6f);
  }

  @Test
  void anObjectThatOneFrameMissesIsFittedFromItsNeighboursInTime() throws IOException {
    ImagePlus movie = IJ.openImage(MOVIE);
    ImageProcessor dim = movie.getStack().getProcessor(5);
    dim.setRoi(80, 12, 40, 40);
    dim.add(-100);
    dim.multiply(0.3);
    dim.add(100);
    IJ.saveAsTiff(movie, folder.resolve("movie.tif").toString());

    Path result = fit(folder.resolve("movie.tif"), "--track", "--min-jump", 150);

    assertThat(rows(result.resolve("regions.csv")))
        .filteredOn(row -> row.get("Flag").equals("mended"))
        .singleElement()
        .satisfies(
            row -> {
              assertThat(row).containsEntry("Frame", "5").containsEntry("Track", "2");
              assertThat(number(row, "Diameter")).isCloseTo(11.6, within(0.1));
            });
  }

  @Test
  void aDivisionCountsFromTheFrameInWhichTheDaughtersAreApart() throws IOException {
    ImageStack frames = new ImageStack();
    for (int apart : new int[] {0, 0, 7, 8, 14, 16}) {
      DoubleBinaryOperator shape =
          apart == 0
              ? Shapes.disc(48, 32, 13)
              : Shapes.union(Shapes.disc(48 - apart, 32, 9.5), Shapes.disc(48 + apart, 32, 9.5));
      frames.addSlice(
          Drawing.camera(96, 64, 1.2, (x, y) -> shape.applyAsDouble(x, y) > 0 ? 350 : 100)
              .photons(frames.getSize())
              .imagePlus("")
              .getProcessor());
    }
    ImagePlus movie = new ImagePlus("", frames);
    movie.setDimensions(1, 1, 6);
    IJ.saveAsTiff(movie, folder.resolve("movie.tif").toString());

    Path result = fit(folder.resolve("movie.tif"), "--track");

    assertThat(rows(result.resolve("tracks.csv")))
        .extracting(row -> row.get("Parent") + " " + row.get("First") + " " + row.get("Last"))
        .containsExactly("0 1 4", "1 5 6", "1 5 6");
  }

  @Test
  void anObjectThatGetsABrightHalfAndADarkSeamHasNotDivided() throws IOException {
    ImageStack frames = new ImageStack();
    for (int frame = 0; frame < 6; frame++) {
      boolean isHalved = frame > 1;
      DoubleBinaryOperator light =
          (x, y) ->
              Math.hypot((x - 48) / 20, (y - 32) / 12) > 1
                  ? 100
                  : !isHalved ? 400 : Math.abs(x - 48) < 1 ? 200 : x < 48 ? 700 : 350;
      frames.addSlice(
          Drawing.camera(96, 64, 1.2, light).photons(frame).imagePlus("").getProcessor());
    }
    ImagePlus movie = new ImagePlus("", frames);
    movie.setDimensions(1, 1, 6);
    IJ.saveAsTiff(movie, folder.resolve("movie.tif").toString());

    Path result = fit(folder.resolve("movie.tif"), "--track");

    assertThat(rows(result.resolve("tracks.csv")))
        .extracting(row -> row.get("First") + " " + row.get("Last"))
        .containsExactly("1 6");
  }

  @Test
  void stacksAreLinkedInThreeDimensions() throws IOException {
    ImagePlus stack = IJ.openImage("test-images/stack.tif");
    int slices = stack.getNSlices();
    ImageStack twice = stack.getStack();
    IntStream.rangeClosed(1, slices)
        .forEach(
            z -> {
              ImageProcessor plane = twice.getProcessor(z);
              ImageProcessor moved = plane.duplicate();
              moved.insert(plane, 2, 0);
              twice.addSlice(moved);
            });
    stack.setStack(twice, 1, slices, 2);
    IJ.saveAsTiff(stack, folder.resolve("movie.tif").toString());
    Cli cli = new Cli(folder);

    assertThat(
            cli.run("volume", folder.resolve("movie.tif"), "--track", "--reconstruction=false")
                .status())
        .isZero();

    assertThat(rows(cli.out().resolve("movie/tracks.csv")))
        .hasSize(5)
        .allMatch(row -> row.get("Last").equals("2") && row.get("First").equals("1"));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "nuclei.png --track | one frame",
        "stack.tif --track | Properties",
        "movie.tif --edge-motion | set track",
        "reporter.tif --cells 4 | the image has 3",
        "reporter.tif --cells 2 --ring 3 | not both"
      })
  void aWrongRequestSaysWhatToDo(String arguments, String message) {
    Jvm.Exit exit = new Cli(folder).run((Object[]) ("fit test-images/" + arguments).split(" "));

    assertThat(exit.status()).isNotZero();
    assertThat(exit.output()).contains(message);
  }

  private Path fit(Object... arguments) {
    Cli cli = new Cli(folder);
    Jvm.Exit exit =
        cli.run(
            Stream.concat(Stream.of("fit", "--reconstruction=false"), Stream.of(arguments))
                .toArray());
    assertThat(exit.status()).as(exit.output()).isZero();
    return cli.out().resolve("movie");
  }

  @Test
  void theChallengesFilesCountFramesFromZero() throws IOException {
    Path files = fit(MOVIE, "--track", "--ctc").resolve("ctc");
    assertThat(Files.readAllLines(files.resolve("res_track.txt")))
        .containsExactly("1 0 11 0", "2 0 11 0", "3 0 11 0", "4 0 5 0", "5 6 11 4", "6 6 11 4");
    assertThat(IJ.openImage(files.resolve("mask000.tif").toString()).getProcessor().get(88, 100))
        .isEqualTo(4);
  }
}
