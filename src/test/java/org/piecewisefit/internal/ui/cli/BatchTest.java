package org.piecewisefit.internal.ui.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.piecewisefit.internal.io.batch.Draft;
import org.piecewisefit.testing.Cli;
import org.piecewisefit.testing.Drawing;
import org.piecewisefit.testing.Jvm.Exit;
import org.piecewisefit.testing.Tiffs;

/** Batches, odd input, and that nothing of the user's is lost. */
class BatchTest {
  private Cli cli;

  @BeforeEach
  void start(@TempDir Path folder) {
    cli = new Cli(folder);
  }

  @Test
  void aBadFileInAFolderIsReportedAndTheRestAreFinished() throws IOException {
    Path folder = cli.disc("plate/b.tif", 12).getParent();
    Files.createFile(folder.resolve("a.tif"));
    Files.writeString(folder.resolve("notes.txt"), "no image");
    Exit exit = cli.run("fit", cli.folder().resolve("absent.tif"), folder);
    assertThat(exit.status()).isEqualTo(1);
    assertThat(exit.output().lines()).hasSize(3);
    assertThat(exit.output())
        .contains("a.tif: the file is empty", "absent.tif: there is no such file");
    assertThat(cli.results()).containsExactly("b");
  }

  @Test
  void aDamagedPlaneDoesNotLoseTheOthers() throws IOException {
    Tiffs tiff = new Tiffs();
    tiff.deflate = true;
    Path file = tiff.write(cli.folder().resolve("a.tif"), 30, new double[900], new double[900]);
    byte[] bytes = Files.readAllBytes(file);
    Arrays.fill(bytes, 8, 14, (byte) 0);
    Exit exit = cli.run("fit", Files.write(file, bytes));
    assertThat(exit.status()).isEqualTo(1);
    assertThat(exit.output())
        .contains("plane 1 was not fitted: the file's compressed pixels are damaged");
    assertThat(cli.out().resolve("a/fit.json"))
        .content()
        .contains("\"plane\": 2", "plane 1 was not fitted");
  }

  @Test
  void anEarlierResultIsReplacedOnlyOnRequestAndKeepsTheUsersFiles() throws IOException {
    cli.run("fit", cli.disc("a.tif", 10));
    Path notes = Files.writeString(cli.out().resolve("a/notes.txt"), "mine");
    Path input = cli.disc("a.tif", 15);
    assertThat(cli.run("fit", input).output()).contains("give --overwrite");
    assertThat(cli.run("fit", input, "--resume"))
        .matches(
            exit -> exit.status() == 1 && exit.output().contains("other content in this file"));
    assertArea("a", 10);
    assertThat(cli.run("fit", input, "--overwrite").status()).isZero();
    assertArea("a", 15);
    assertThat(notes).hasContent("mine");
    assertThat(cli.results()).containsExactly("a");
  }

  @Test
  void anInputIsNeverReplaced() throws IOException {
    Path input = cli.disc("a.tif", 10);
    cli.run("fit", input);
    Exit exit = cli.run("fit", input, "--start", cli.out().resolve("a/labels.tif"), "--overwrite");
    assertThat(exit.output()).contains("holds an input");
    Path inner = cli.disc("out/b/b.tif", 10);
    assertThat(cli.run("fit", inner, "--overwrite").output()).contains("is not a result folder");
    assertThat(inner).exists();
  }

  @Test
  void twoInputsWithOneNameDoNotCollideAndAreKnownAgain() throws IOException {
    Path one = cli.disc("x/a.tif", 10);
    Path other = cli.disc("y/a.tif", 15);
    assertThat(cli.run("fit", one, other, one).status()).isZero();
    assertThat(cli.run("fit", other, "--overwrite").status()).isZero();
    assertThat(cli.results()).containsExactly("a", "a-2");
    assertArea("a", 10);
    assertArea("a-2", 15);
  }

  @Test
  void runsThatShareAFolderEachGetTheirOwnResult() throws IOException {
    List<Path> inputs =
        List.of(cli.disc("1/a.tif", 8), cli.disc("2/a.tif", 10), cli.disc("3/a.tif", 12));
    assertThat(inputs.parallelStream().map(input -> cli.run("fit", input).status()))
        .containsOnly(0);
    assertThat(cli.results()).containsExactly("a", "a-2", "a-3");
  }

  @Test
  void aResultThatFailsHalfWayLeavesNothing() throws IOException {
    try (Draft draft = Draft.in(Files.createDirectory(cli.out()))) {
      Files.writeString(draft.folder.resolve("curves.csv"), "Plane");
      assertThat(cli.results()).singleElement().asString().startsWith(".partial-");
    }
    assertThat(cli.out()).isEmptyDirectory();
  }

  @ParameterizedTest
  @CsvSource({"1,1,7", "40,1,0", "30,30,7", "30,30,NaN"})
  void aBlankImageGetsAnEmptyResult(int width, int height, double value) throws IOException {
    Path input = cli.save("a.tif", Drawing.points(width, height, (x, y) -> value));
    for (String model : List.of("jump", "3-corner", "regions", "crease")) {
      Exit exit = cli.run("fit", input, "--model", model, "--overwrite");
      assertThat(exit.status()).as(exit.output()).isZero();
      assertThat(Files.readAllLines(cli.out().resolve("a/curves.csv"))).hasSize(1);
    }
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "--upsample 0 | 2 | upsample must be 1 or more",
        "--blur wide | 2 | blur must be a number or auto",
        "--model snake | 2 | model must be one of jump, 3-corner",
        "--model crease --split | 2 | split has no meaning for the model crease",
        "--subsets restricted | 2 | set sampling to point",
        "--frobnicate | 2 | Unknown option",
        "--channel 3 | 1 | a.tif: there is no channel 3",
        "--upsample 5000 | 1 | is too large"
      })
  void aBadOptionGetsOneSentence(String options, int status, String message) throws IOException {
    Exit exit =
        cli.run(
            Stream.concat(Stream.of("fit", cli.disc("a.tif", 10)), Stream.of(options.split(" ")))
                .toArray());
    assertThat(exit.status()).isEqualTo(status);
    assertThat(exit.output().lines()).singleElement().asString().contains(message);
  }

  @Test
  void aStartOfAnotherSizeIsNamed() throws IOException {
    Path start = cli.save("start.tif", Drawing.points(10, 10, (x, y) -> 1));
    assertThat(cli.run("fit", cli.disc("a.tif", 10), "--start", start).output())
        .contains("start.tif: the start is 10 x 10 pixels, but the image is 64 x 48");
  }

  private void assertArea(String result, double radius) throws IOException {
    assertThat(cli.table(result + "/regions.csv").getValue("Area", 0))
        .isCloseTo(Math.PI * radius * radius, withinPercentage(1));
  }
}
