package org.piecewisefit.internal.ui.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import com.google.gson.JsonObject;
import com.google.gson.JsonParser;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.FileTime;
import java.util.Arrays;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.piecewisefit.internal.io.batch.Draft;
import org.piecewisefit.testing.Cli;
import org.piecewisefit.testing.Drawing;
import org.piecewisefit.testing.Jvm.Exit;
import org.piecewisefit.testing.Tiffs;

/** A result is kept or replaced only for its own input and its own options. */
class RerunTest {
  private Cli cli;

  @BeforeEach
  void start(@TempDir Path folder) {
    cli = new Cli(folder);
  }

  @ParameterizedTest
  @ValueSource(strings = {"--resume", "--overwrite"})
  void anInputIsKnownByItsContent(String flag) throws IOException {
    Path first = cli.disc("day1/a.tif", 10);
    cli.run("fit", first);
    Path moved = Files.move(first.getParent(), cli.folder().resolve("moved"));
    assertThat(cli.run("fit", cli.disc("day2/a.tif", 15), flag).status()).isZero();
    Exit again = cli.run("fit", moved, flag);
    assertThat(again.output()).contains(flag.equals("--resume") ? "skipped" : "1 object");
    assertThat(cli.results()).containsExactly("a", "a-2");
    assertThat(area("a")).isCloseTo(Math.PI * 100, withinPercentage(1));
    assertThat(area("a-2")).isCloseTo(Math.PI * 225, withinPercentage(1));
  }

  @Test
  void aResultWithoutADigestIsKnownOnlyWhileItsInputStaysInPlace() throws IOException {
    Path input = cli.disc("a.tif", 10);
    cli.run("fit", input);
    removeNewerKeys("a");
    assertThat(cli.run("fit", input, "--resume").output()).contains("skipped");

    Path moved =
        Files.move(input, Files.createDirectory(cli.folder().resolve("moved")).resolve("a.tif"));

    assertThat(cli.run("fit", moved, "--overwrite").output()).contains("a-2");
  }

  @Test
  void identicalInputsOfOneRunEachGetAResult() throws IOException {
    Path[] inputs = {cli.disc("x/a.tif", 10), cli.disc("y/a.tif", 10)};
    assertThat(cli.run("fit", inputs[0], inputs[1], "--resume").status()).isZero();
    assertThat(cli.run("fit", inputs[0], inputs[1], "--overwrite").status()).isZero();
    assertThat(cli.results()).containsExactly("a", "a-2");
  }

  @ParameterizedTest
  @ValueSource(booleans = {false, true})
  void resumeRefusesAResultWithOtherOptions(boolean older) throws IOException {
    Path input = cli.disc("a.tif", 10);
    cli.run("fit", input, "--blur", "1");
    if (older) {
      removeNewerKeys("a");
    }
    assertThat(cli.run("fit", input, "--resume", "--blur", "1.0", "--threads", "1").status())
        .isZero();
    Exit exit = cli.run("fit", input, "--resume", "--blur", "1", "--pixel-size", "3");
    assertThat(exit.status()).isOne();
    assertThat(exit.output()).contains("was made with pixel-size auto, not 3: give --overwrite");
  }

  @Test
  void resumeRefusesAResultFromAnotherStart() throws IOException {
    Path input = cli.disc("a.tif", 10);
    Path start = cli.save("start.tif", mask(9));
    cli.run("fit", input, "--start", start);
    Path moved = Files.move(start, start.resolveSibling("moved.tif"));
    assertThat(cli.run("fit", input, "--start", moved, "--resume").output()).contains("skipped");
    assertThat(
            cli.run("fit", input, "--start", cli.save("start.tif", mask(11)), "--resume").output())
        .contains("another start");
  }

  @ParameterizedTest
  @ValueSource(booleans = {false, true})
  void resumeTriesAFailedPlaneAgain(boolean older) throws IOException {
    Tiffs tiff = new Tiffs();
    tiff.deflate = true;
    Path file = tiff.write(cli.folder().resolve("a.tif"), 30, new double[900], new double[900]);
    byte[] bytes = Files.readAllBytes(file);
    Arrays.fill(bytes, 8, 14, (byte) 0);
    cli.run("fit", Files.write(file, bytes));
    if (older) {
      removeNewerKeys("a");
    }
    Exit exit = cli.run("fit", file, "--resume");
    assertThat(exit.status()).isOne();
    assertThat(exit.output()).contains("plane 1 was not fitted");
    assertThat(cli.results()).containsExactly("a");
  }

  @Test
  void aDraftStaysUntilItIsAWeekOld() throws IOException {
    Path foreign = Files.createDirectories(cli.out().resolve(".partial-elsewhere-1"));
    Files.writeString(foreign.resolve("regions.csv"), "x");
    Path old = Files.createDirectory(cli.out().resolve(".partial-2"));
    Files.setLastModifiedTime(old, FileTime.fromMillis(0));
    try (Draft running = Draft.in(cli.out())) {
      cli.run("fit", cli.disc("a.tif", 10));
      assertThat(running.folder).exists();
    }
    assertThat(cli.results()).containsExactly(".partial-elsewhere-1", "a");
  }

  private static Drawing mask(double radius) {
    return Drawing.points(64, 48, (x, y) -> Math.hypot(x - 30, y - 24) < radius ? 1 : 0);
  }

  private double area(String result) throws IOException {
    return cli.table(result + "/regions.csv").getValue("Area", 0);
  }

  /** Makes a result like those of the first release. */
  private void removeNewerKeys(String result) throws IOException {
    Path file = cli.out().resolve(result + "/fit.json");
    JsonObject record = JsonParser.parseString(Files.readString(file)).getAsJsonObject();
    Stream.of("input-sha256", "complete").forEach(record::remove);
    Stream.of("series", "pixel-size", "diameter", "fill-holes", "keep-padding")
        .forEach(record.getAsJsonObject("settings")::remove);
    Files.writeString(file, record.toString());
  }
}
