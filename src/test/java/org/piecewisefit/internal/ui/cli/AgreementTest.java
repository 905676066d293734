package org.piecewisefit.internal.ui.cli;

import static org.assertj.core.api.Assertions.assertThat;

import ij.gui.Roi;
import ij.io.RoiEncoder;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.piecewisefit.testing.Cli;
import org.piecewisefit.testing.Drawing;
import org.piecewisefit.testing.Models;
import org.piecewisefit.testing.Shapes;
import org.piecewisefit.testing.Stack;
import org.piecewisefit.testing.Tables;

/**
 * Options that must take effect or say that they do not, and tiles that must agree with the whole.
 */
class AgreementTest {
  @TempDir private Path folder;

  @Test
  void aTileOfDebrisIsJudgedByTheWholeSlide() throws IOException {
    Cli cli = new Cli(folder);
    Drawing disc = Drawing.camera(64, 64, 1, Models.step(Shapes.disc(32, 32, 11), 0, 1));
    Drawing speck = Drawing.camera(128, 128, 1, Models.step(Shapes.disc(64, 64, 4), 0, 1));
    Path slide =
        cli.save(
            "slide.tif",
            Drawing.points(
                    1024,
                    256,
                    (x, y) ->
                        100
                            + (x < 384
                                ? 300 * disc.at((int) x % 64, (int) y % 64)
                                : 18 * speck.at((int) x % 128, (int) y % 128)))
                .noisy(3, 1));
    cli.run("fit", slide, "--reconstruction=false");
    assertThat(cli.table("slide/regions.csv").size()).isEqualTo(24);
    assertThat(
            cli.run("fit", slide, "--reconstruction=false", "--tile", 256, "--overwrite").output())
        .contains("in 4 tiles");
    assertThat(cli.table("slide/regions.csv").size()).isEqualTo(24);
  }

  @Test
  void aLeastSizeAppliesToGivenOutlines() throws IOException {
    Cli cli = new Cli(folder);
    Path image = cli.disc("a.tif", 10);
    Path start =
        cli.save("start.tif", Drawing.points(64, 48, Models.step(Shapes.disc(30, 24, 10), 0, 1)));
    assertThat(cli.run("fit", image, "--start", start, "--min-size", 300).output())
        .contains("1 object");
    assertThat(cli.run("fit", image, "--start", start, "--min-size", 330, "--overwrite").output())
        .contains("0 objects");
  }

  @Test
  void excludeSidesKeepsWhatOnlyTheFirstSliceCutsAndAStartMakesSplitUseless() throws IOException {
    Cli cli = new Cli(folder);
    assertThat(cli.run("volume", "test-images/stack.tif", "--split", "--exclude-sides").output())
        .contains("5 objects");
    assertThat(cli.table("stack/regions.csv").getColumn("Cut")).containsOnlyOnce(1);
    Path labels = Files.copy(cli.out().resolve("stack/labels.tif"), folder.resolve("labels.tif"));
    double x = cli.table("stack/regions.csv").getValue("X", 0) / Stack.PIXEL;
    RoiEncoder.save(new Roi(0, 0, (int) x, 1000), folder.resolve("left.roi").toString());
    String printed =
        cli.run(
                "volume",
                "test-images/stack.tif",
                "--split",
                "--exclude-sides",
                "--start",
                labels,
                "--roi",
                folder.resolve("left.roi"),
                "--overwrite")
            .output();
    assertThat(printed).doesNotContain("split");
    assertThat(Tables.rows(cli.out().resolve("stack/regions.csv")))
        .noneMatch(row -> row.get("Region").equals("1"));
  }
}
