package org.piecewisefit;

import static org.assertj.core.api.Assertions.assertThat;

import ij.IJ;
import ij.ImagePlus;
import ij.process.ByteProcessor;
import ij.process.ImageProcessor;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.stream.LongStream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipFile;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;
import org.piecewisefit.testing.Cli;
import org.piecewisefit.testing.Jvm;
import org.piecewisefit.testing.Tiffs;

/** The jars that were built. */
class JarsIT {
  private static final int JAVA_8 = 52;

  @TempDir private Path folder;

  @Test
  void thePluginHasOnlyOurJava8ClassesAndTheLicences() throws IOException {
    try (ZipFile jar = new ZipFile("target/Piecewise_Fit.jar")) {
      List<? extends ZipEntry> entries = Collections.list(jar.entries());
      assertThat(entries)
          .extracting(ZipEntry::getName)
          .contains(
              "plugins.config",
              "META-INF/json/org.scijava.plugin.Plugin",
              "META-INF/licenses/Apache-2.0.txt",
              "META-INF/licenses/README.txt");
      for (ZipEntry entry : entries) {
        if (entry.getName().endsWith(".class")) {
          assertThat(entry.getName()).startsWith("org/piecewisefit/");
          assertThat((int) ByteBuffer.wrap(jar.getInputStream(entry).readNBytes(8)).getShort(6))
              .as(entry.getName())
              .isLessThanOrEqualTo(JAVA_8);
        }
      }
    }
  }

  @Test
  void theCommandLineOutlinesTheRealCell() throws IOException {
    Jvm.Exit exit = fit("-Xmx256m", Path.of("test-images/cell.png").toAbsolutePath());
    assertThat(exit.output()).contains("1 object");
    assertThat(new Cli(folder).table("cell/regions.csv").getValue("Circ.", 0)).isGreaterThan(0.99);
  }

  @Test
  void anInputTooLargeForMemoryIsRefusedWithTheLimit() throws IOException {
    Tiffs claim = new Tiffs();
    claim.tags.put(256, new long[] {100_000});
    claim.tags.put(257, new long[] {100_000});
    claim.tags.put(278, new long[] {1});
    // Each row is a strip that lies past the end of the file.
    claim.tags.put(273, LongStream.generate(() -> 10_000_000).limit(100_000).toArray());
    claim.tags.put(279, LongStream.generate(() -> 200_000).limit(100_000).toArray());
    Path huge = claim.write(folder.resolve("huge.tif"), 2, new double[4]);
    assertThat(fit("-Xmx256m", huge).output()).contains("try a smaller --tile");
    assertThat(fit("-Xmx256m", huge, "--tile", "512").output()).contains("cut short");
    Jvm.Exit exit = fit("-Xmx256m", huge, "--model", "crease");
    assertThat(exit.status()).isEqualTo(1);
    assertThat(exit.output())
        .matches(
            "(?s).*huge.tif: 100000 x 100000 pixels are too many: about \\d+ x \\d+ would fit.*");
    assertThat(fit("-Xmx256m", new Cli(folder).disc("a.tif", 10), "--upsample", "1000").output())
        .matches("(?s).*a.tif: upsample 1000 .* upsample \\d+ would fit.*");
  }

  @Test
  void aPlaneThatDoesNotFitInMemoryIsFittedInTiles() throws IOException {
    ImageProcessor plane = new ByteProcessor(30_000, 160);
    plane.setValue(200);
    plane.fillOval(2030, 60, 40, 40);
    Path file = folder.resolve("slide.tif");
    IJ.saveAsTiff(new ImagePlus("", plane), file.toString());
    assertThat(fit("-Xmx96m", file, "--reconstruction=false").output())
        .contains("1 object in 15 tiles");
  }

  @Test
  void aProcessThatIsKilledLeavesOnlyWholeResults() throws IOException, InterruptedException {
    Cli cli = new Cli(folder);
    for (int k = 0; k < 40; k++) {
      cli.disc("plate/" + k + ".tif", 10);
    }
    Process process =
        new ProcessBuilder(command("-Xmx256m", folder.resolve("plate"), "--upsample", "4")).start();
    assertThat(process.inputReader().readLine()).contains("1 object");
    process.destroyForcibly().waitFor();
    for (String name : Cli.names(cli.out())) {
      assertThat(name.startsWith(".") || Cli.names(cli.out().resolve(name)).size() == 9)
          .as(name)
          .isTrue();
    }
    assertThat(cli.run("fit", folder.resolve("plate"), "--upsample", 4, "--resume").status())
        .isZero();
    assertThat(cli.results()).filteredOn(name -> !name.startsWith(".")).hasSize(40);
  }

  /** A shell makes the names, so that the test does not depend on its own locale. */
  @Test
  @EnabledOnOs(OS.LINUX)
  void namesWithAccentsWorkOrTheErrorNamesTheLocale() throws IOException {
    new Cli(folder).disc("a.tif", 10);
    String script =
        """
        e=$(printf '\\303\\251'); mkdir "in$e" && cp a.tif "in$e/b$e.tif" && cp a.tif "c$e.tif" &&
        fit() { LC_ALL=C.UTF-8 "$0" -jar "$JAR" fit "$@"; } && JAR=$1 &&
        fit "in$e" "c$e.tif" --out "out$e" && test -f "out$e/b$e/fit.json" &&
        grep -q "c$e.tif" "out$e/c$e/fit.json" && fit "in$e" --out "out$e" --resume &&
        fit a.tif --start "out$e/b$e/rois.zip" --out again &&
        ! LC_ALL=C "$0" -jar "$JAR" fit "c$e.tif" --out plain""";
    String jar = Path.of("target/piecewise-fit-cli.jar").toAbsolutePath().toString();
    Jvm.Exit exit = Jvm.run(folder, List.of("sh", "-c", script, Jvm.JAVA, jar));
    assertThat(exit.status()).as(exit.output()).isZero();
    assertThat(exit.output()).contains("skipped", "LC_ALL=C.UTF-8");
  }

  private Jvm.Exit fit(String heap, Path input, String... options) throws IOException {
    return Jvm.run(folder, command(heap, input, options));
  }

  private List<String> command(String heap, Path input, String... options) {
    String jar = Path.of("target/piecewise-fit-cli.jar").toAbsolutePath().toString();
    List<String> command =
        new ArrayList<>(
            List.of(
                Jvm.JAVA,
                heap,
                "-jar",
                jar,
                "fit",
                input.toString(),
                "--out",
                folder.resolve("out").toString()));
    command.addAll(List.of(options));
    return command;
  }
}
