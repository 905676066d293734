package org.piecewisefit;

import static org.assertj.core.api.Assertions.assertThat;

import com.google.gson.JsonParser;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.piecewisefit.settings.TrainedDetector;
import org.piecewisefit.testing.Cli;
import org.piecewisefit.testing.Drawing;
import org.piecewisefit.testing.Jvm;
import org.piecewisefit.testing.Models;
import org.piecewisefit.testing.Shapes;
import org.piecewisefit.testing.Tables;

/** The Nextflow pipeline, with the real engine, on a small plate and a small slide. */
class PipelineIT {
  /** Stands in for Java. It lists its calls, and its first is killed. */
  private static final String JAVA =
      """
    #!/usr/bin/env bash
    echo "$*" >> '%1$s/calls'
    if mkdir '%1$s/killed' 2> /dev/null; then kill -KILL $$; fi
    exec '%2$s' "$@"
    """;

  @TempDir private Path folder;

  @Test
  void aPlateGivesTheTablesOfOneProcessDespiteAKilledTaskAndABadFile() throws IOException {
    Cli cli = new Cli(folder);
    Path plate = cli.disc("plate/a.tif", 10).getParent();
    cli.disc("plate/well B'2.tif", 12);
    cli.disc("plate/c.tif", 14);
    Files.writeString(plate.resolve("bad.tif"), "no image");
    cli.save(
        "plate/slide.tif",
        Drawing.camera(
                520,
                200,
                1,
                Models.step(
                    Shapes.union(
                        Shapes.disc(256, 90, 20),
                        Shapes.disc(80, 70, 16),
                        Shapes.disc(430, 120, 18)),
                    100,
                    250))
            .noisy(8, 1));
    Path java = Files.writeString(folder.resolve("java"), JAVA.formatted(folder, Jvm.JAVA));
    assertThat(java.toFile().setExecutable(true)).isTrue();

    assertThat(nextflow("--input", "plate").output()).contains("Execution is retried", "bad.tif");
    assertThat(folder.resolve("results/problems.txt")).content().contains("bad.tif");
    // Two groups, two parts, the killed attempt, and two merges.
    assertThat(Files.readAllLines(folder.resolve("calls"))).hasSize(7);
    cli.run("fit", plate, "--tile", 256, "--measure", 1, "--summarize");
    assertThat(cli.run("merge", cli.out()).status()).isZero();
    for (String name :
        List.of(
            "regions.csv",
            "summary.csv",
            "slide/curves.csv",
            "slide/labels.tif",
            "well B'2/regions.csv")) {
      assertThat(folder.resolve("results").resolve(name))
          .hasSameBinaryContentAs(cli.out().resolve(name));
    }
    assertThat(Tables.rows(folder.resolve("results/regions.csv"))).hasSize(6);

    nextflow("--input", "plate", "-resume");
    assertThat(Files.readAllLines(folder.resolve("calls"))).hasSize(7);

    Files.writeString(
        folder.resolve("sheet.csv"),
        "\ufeffPlate 1\r\nSample;Image;Group\r\ncontrol;plate/a.tif\r\n;\r\n\"treated\"; plate/c.tif;high dose\r\nlost;plate/none.tif\r\n");
    TrainedDetector.builtIn().write(folder.resolve("my own.detector"));
    nextflow("--input", "sheet.csv", "--outdir", "named", "--detector", "my own.detector");
    assertThat(folder.resolve("named/control/fit.json"))
        .content()
        .contains(TrainedDetector.builtIn().digest());
    assertThat(Tables.rows(folder.resolve("named/regions.csv")))
        .extracting(row -> row.get("Image") + " in " + row.get("Group"))
        .containsExactly("control in plate", "treated in high dose");
    assertThat(folder.resolve("named/problems.txt")).content().contains("none.tif");
  }

  @Test
  void theSchemaHasEachParameter() throws IOException {
    String config =
        Files.readString(Path.of("pipeline/nextflow.config")).split("params \\{|\n\\}")[2];
    assertThat(
            JsonParser.parseString(Files.readString(Path.of("pipeline/nextflow_schema.json")))
                .getAsJsonObject()
                .getAsJsonObject("properties")
                .keySet())
        .containsExactlyElementsOf(
            config.strip().lines().map(line -> line.strip().split(" ")[0]).toList());
  }

  private Jvm.Exit nextflow(String... arguments) throws IOException {
    Path pipeline = Path.of("pipeline").toAbsolutePath();
    // From version 26.04 on, Nextflow passes the numbers of a command line as strings.
    Path numbers =
        Files.writeString(
            folder.resolve("numbers.json"),
            "{\"group\": \"2\", \"part_mb\": \"0.25\", \"cpus\": \"1\", \"memory_gb\": \"0.5\"}");
    List<String> command =
        new ArrayList<>(
            List.of(
                "env",
                "NXF_HOME=" + folder.resolve("home"),
                "NXF_OFFLINE=true",
                pipeline + "/nextflow",
                "run",
                pipeline + "/main.nf",
                "-ansi-log",
                "false",
                "--options=--tile 256 --measure 1",
                "--java",
                folder + "/java",
                "-params-file",
                numbers.toString()));
    command.addAll(List.of(arguments));
    Jvm.Exit exit = Jvm.run(folder, command);
    assertThat(exit.status()).as(exit.output()).isZero();
    return exit;
  }
}
