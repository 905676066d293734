package org.piecewisefit.internal.ui.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import ij.IJ;
import ij.ImagePlus;
import ij.ImageStack;
import ij.measure.ResultsTable;
import ij.process.ImageProcessor;
import ij.process.ShortProcessor;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.piecewisefit.testing.Cli;
import org.piecewisefit.testing.Jvm;
import org.piecewisefit.testing.Stack;
import org.piecewisefit.testing.Stack.Ellipsoid;

/** The subcommand {@code volume}. */
class VolumesTest {
  private static final String SAMPLE = "test-images/stack.tif";

  @TempDir private Path folder;

  @Test
  void aStackGivesCalibratedFilesAndItsLabelsServeAsAStart() throws IOException {
    Cli cli = new Cli(folder);
    assertThat(cli.run("volume", SAMPLE, "--exclude-edges", "--summarize").status()).isZero();
    Path result = cli.out().resolve("stack");
    double[] volumes = cli.table("stack/regions.csv").getColumn("Volume");
    assertThat(Arrays.stream(volumes).sum())
        .isCloseTo(
            Stack.sample().objects().stream().limit(4).mapToDouble(Ellipsoid::volume).sum(),
            withinPercentage(2));
    assertThat(cli.table("summary.csv").getValue("Count", 0)).isEqualTo(4);
    assertThat(Files.readAllLines(result.resolve("surfaces.obj")))
        .filteredOn(line -> line.startsWith("o "))
        .hasSize(4);
    ImagePlus cubic = IJ.openImage(result.resolve("reconstruction.tif").toString());
    assertThat(cubic.getNSlices()).isEqualTo(56);
    assertThat(cubic.getCalibration().pixelDepth).isEqualTo(Stack.PIXEL);

    Cli again = new Cli(folder.resolve("again"));
    assertThat(again.run("volume", SAMPLE, "--start", result.resolve("labels.tif")).status())
        .isZero();
    assertThat(again.table("stack/regions.csv").getColumn("Volume"))
        .containsExactly(volumes, within(3.0));

    assertThat(cli.run("volume", SAMPLE, "--overwrite").status()).isZero();
    assertThat(Cli.names(result))
        .containsExactly(
            "fit.json",
            "labels.tif",
            "preview.png",
            "reconstruction.tif",
            "regions.csv",
            "surfaces.obj");
  }

  @Test
  void everyFrameIsFittedAndAnotherChannelIsMeasured() throws IOException {
    ImageStack planes = new ImageStack(40, 40);
    for (int frame = 0; frame < 2; frame++) {
      ImageStack own =
          Stack.of(40, 40, 20, List.of(new Ellipsoid(5, 5, 5, 2 + frame, 2, 2, 150)))
              .noisy(frame)
              .imagePlus()
              .getStack();
      for (int slice = 1; slice <= 20; slice++) {
        planes.addSlice(own.getProcessor(slice));
        ImageProcessor marker = new ShortProcessor(40, 40);
        marker.add(70 + frame);
        planes.addSlice(marker);
      }
    }
    ImagePlus series = new ImagePlus("", planes);
    series.setDimensions(2, 20, 2);
    IJ.saveAsTiff(series, folder.resolve("series.tif").toString());
    Cli cli = new Cli(folder);
    assertThat(cli.run("volume", folder.resolve("series.tif")).output())
        .contains("no slice spacing");
    assertThat(
            cli.run(
                    "volume",
                    folder.resolve("series.tif"),
                    "--overwrite",
                    "--pixel-size",
                    0.25,
                    "--slice-spacing",
                    0.5,
                    "--measure",
                    2)
                .output())
        .doesNotContain("no slice spacing");
    ResultsTable rows = cli.table("series/regions.csv");
    assertThat(rows.getColumn("Volume")).containsExactly(new double[] {33.5, 50.3}, within(1.5));
    assertThat(rows.getColumn("Mean_C2")).containsExactly(70, 71);
    assertThat(IJ.openImage(cli.out().resolve("series/labels.tif").toString()).getDimensions())
        .containsExactly(40, 40, 1, 20, 2);
  }

  @Test
  void aSinglePlaneIsRefused() {
    Jvm.Exit exit = new Cli(folder).run("volume", "test-images/nuclei.png");
    assertThat(exit.status()).isOne();
    assertThat(exit.output()).contains("single plane");
  }
}
