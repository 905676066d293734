package org.piecewisefit.internal.ui.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;
import static org.piecewisefit.testing.Drawing.camera;
import static org.piecewisefit.testing.Shapes.disc;
import static org.piecewisefit.testing.Shapes.union;

import com.google.gson.JsonObject;
import com.google.gson.JsonParser;
import ij.IJ;
import ij.ImagePlus;
import ij.ImageStack;
import ij.measure.ResultsTable;
import ij.process.ImageProcessor;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.function.DoubleBinaryOperator;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.piecewisefit.internal.workflow.rois.RoiFiles;
import org.piecewisefit.testing.Cli;
import org.piecewisefit.testing.Drawing;
import org.piecewisefit.testing.Jvm;
import org.piecewisefit.testing.Models;
import org.piecewisefit.testing.Shapes;

/** Filters, other channels, shapes, summaries and GeoJSON, against exact truth. */
class ReportTest {
  /** An ellipse with half axes of 20 and 10, whose long axis rises to the right by 30 degrees. */
  private static final DoubleBinaryOperator ELLIPSE =
      (x, y) -> {
        double u = (x - 40) * Math.cos(Math.PI / 6) - (y - 30) * Math.sin(Math.PI / 6);
        double v = (x - 40) * Math.sin(Math.PI / 6) + (y - 30) * Math.cos(Math.PI / 6);
        return 10 - Math.hypot(u / 2, v);
      };

  private static final DoubleBinaryOperator RING =
      Shapes.minus(disc(100, 42, 22), disc(100, 42, 11));
  private static final DoubleBinaryOperator ALL =
      union(disc(2, 12, 9), ELLIPSE, RING, disc(45, 68, 8));

  private Cli cli;
  private Path input;

  /** The second channel is a ramp along x. A pixel is 0.5 by 0.5 microns. */
  @BeforeEach
  void start(@TempDir Path folder) {
    cli = new Cli(folder);
    ImageStack stack = new ImageStack(140, 90);
    stack.addSlice("", camera(140, 90, 1, Models.step(ALL, 50, 250)).noisy(2, 1).pixels);
    stack.addSlice("", Drawing.points(140, 90, (x, y) -> x).pixels);
    ImagePlus image = new ImagePlus("", stack);
    image.setDimensions(2, 1, 1);
    image.getCalibration().setUnit("um");
    image.getCalibration().pixelWidth = 0.5;
    image.getCalibration().pixelHeight = 0.5;
    input = folder.resolve("a.tif");
    IJ.saveAsTiff(image, input.toString());
  }

  @Test
  void shapesAndOtherChannelsAreMeasured() throws IOException {
    ResultsTable rows = fit("--measure", "2");
    assertThat(values(rows, 1, "Major", "Minor", "Angle", "Solidity"))
        .containsExactly(new double[] {20, 10, 30, 1}, within(0.1));
    assertThat(values(rows, 2, "Major", "Solidity"))
        .containsExactly(new double[] {22 * Math.sqrt(0.75), 0.75}, within(0.03));
    // On a disc of radius r, x has a deviation of r / 2.
    assertThat(values(rows, 3, "Mean_C2", "StdDev_C2", "Min_C2", "Max_C2"))
        .containsExactly(new double[] {45, 4, 37.5, 52.5}, within(0.05));
    assertThat(rows.getValue("IntDen_C2", 3)).isCloseTo(45 * Math.PI * 16, withinPercentage(1));
    assertThat(cli.run("fit", input, "--overwrite", "--measure", "3").output())
        .contains("the image has 2");
  }

  @ParameterizedTest
  @CsvSource({
    "--exclude-edges, 40 100 45",
    "--max-size 700, 4 40 45",
    "--min-circularity 0.9, 45",
    "--size-unit calibrated --min-size 60 --max-size 200, 40"
  })
  void aFilterDropsObjectsFromEveryOutput(String options, String centres) throws IOException {
    ResultsTable rows = fit((options + " --detail=false").split(" "));
    double[] kept =
        Stream.of(centres.split(" ")).mapToDouble(x -> Double.parseDouble(x) / 2).toArray();
    assertThat(rows.getColumn("X")).containsExactly(kept, within(0.6));
    assertThat(rows.getValue("Region", kept.length - 1)).isEqualTo(kept.length);
    Path result = cli.out().resolve("a");
    assertThat(IJ.openImage(result.resolve("labels.tif").toString()).getRawStatistics().max)
        .isEqualTo(kept.length);
    assertThat(RoiFiles.read(result.resolve("rois.zip"))).hasSize(kept.length);
    assertThat(RoiFiles.read(result.resolve("regions.geojson"))).hasSize(kept.length);
    assertThat(DoubleStream.of(cli.table("a/curves.csv").getColumn("Left")).distinct())
        .hasSize(kept.length);
    ImageProcessor scene =
        IJ.openImage(result.resolve("reconstruction.tif").toString()).getProcessor();
    assertThat(scene.getf(200, 50)).isCloseTo(centres.contains("100") ? 250 : 50, within(5f));
  }

  @Test
  void geoJsonHasHolesAndMeasurementsAndOpensAsAStart() throws IOException {
    double[] areas = fit().getColumn("Area");
    Path file =
        Files.copy(cli.out().resolve("a/regions.geojson"), cli.folder().resolve("start.geojson"));
    JsonObject ring =
        JsonParser.parseString(Files.readString(file))
            .getAsJsonObject()
            .getAsJsonArray("features")
            .get(2)
            .getAsJsonObject();
    assertThat(ring.getAsJsonObject("geometry").getAsJsonArray("coordinates")).hasSize(2);
    assertThat(
            ring.getAsJsonObject("properties")
                .getAsJsonObject("measurements")
                .get("Area")
                .getAsDouble())
        .isCloseTo(areas[2], within(1e-3));
    assertThat(fit("--start", file.toString()).getColumn("Area"))
        .containsExactly(areas, within(0.3));
  }

  @Test
  void aBatchHasOneSummaryAndNeedsNoReconstruction() throws IOException {
    cli.run("fit", cli.disc("b.tif", 10), "--summarize");
    double area =
        DoubleStream.of(fit("--summarize", "--reconstruction=false").getColumn("Area")).sum();
    assertThat(cli.out().resolve("a/reconstruction.tif")).doesNotExist();
    ResultsTable summary = cli.table("summary.csv");
    assertThat(summary.getColumnAsStrings("Slice")).containsExactly("a.tif c1", "b.tif");
    assertThat(values(summary, 0, "Count", "Total Area", "%Area"))
        .containsExactly(new double[] {4, area, 100 * area / (70 * 45)}, within(1e-3));
    Files.writeString(cli.out().resolve("summary.csv"), "mine");
    assertThat(cli.run("fit", input, "--overwrite", "--summarize").output())
        .contains("is not replaced");
  }

  @Test
  void aReplacedResultKeepsTheUsersFilesAndNoneOfTheOldFit() throws IOException {
    fit("--summarize");
    fit("--reconstruction=false");
    assertThat(Cli.names(cli.out().resolve("a")))
        .doesNotContain("reconstruction.tif", "summary.csv");
    Files.writeString(cli.out().resolve("a/summary.csv"), "mine");
    fit("--summarize");
    assertThat(cli.out().resolve("a/earlier-summary.csv")).hasContent("mine");
  }

  private ResultsTable fit(String... options) throws IOException {
    Jvm.Exit exit =
        cli.run(
            Stream.concat(Stream.of("fit", input, "--overwrite"), Stream.of(options)).toArray());
    assertThat(exit.status()).as(exit.output()).isZero();
    return cli.table("a/regions.csv");
  }

  private static double[] values(ResultsTable table, int row, String... headings) {
    return Stream.of(headings).mapToDouble(heading -> table.getValue(heading, row)).toArray();
  }
}
