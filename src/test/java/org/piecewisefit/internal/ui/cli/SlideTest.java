package org.piecewisefit.internal.ui.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;
import static org.piecewisefit.testing.Tables.number;
import static org.piecewisefit.testing.Tables.rows;

import ij.IJ;
import ij.ImagePlus;
import ij.ImageStack;
import ij.gui.OvalRoi;
import ij.io.RoiEncoder;
import ij.process.ImageProcessor;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.function.DoubleBinaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import net.imglib2.RandomAccessibleInterval;
import net.imglib2.converter.Converters;
import net.imglib2.type.numeric.RealType;
import net.imglib2.type.numeric.real.FloatType;
import net.imglib2.view.Views;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.piecewisefit.internal.io.read.ImageFiles;
import org.piecewisefit.internal.workflow.input.Position;
import org.piecewisefit.internal.workflow.rois.RoiFiles;
import org.piecewisefit.testing.Cli;
import org.piecewisefit.testing.Drawing;
import org.piecewisefit.testing.Fits;
import org.piecewisefit.testing.Jvm;
import org.piecewisefit.testing.Models;
import org.piecewisefit.testing.Scenes;
import org.piecewisefit.testing.Shapes;

/** Fits in tiles and in parts, and the subcommand {@code merge}. */
class SlideTest {
  /** Some of the discs lie on seams, and on their crossings. */
  private static final DoubleBinaryOperator DISCS =
      Shapes.union(
          IntStream.range(0, 24)
              .mapToObj(
                  k -> Shapes.disc(64 + 96 * (k % 6), 64 + 96 * Math.floor(k / 6.0), 14 + k % 7))
              .toArray(DoubleBinaryOperator[]::new));

  private static final Drawing SLIDE =
      Drawing.camera(600, 400, 1, Models.step(DISCS, 100, 250)).noisy(8, 1);

  @TempDir private Path folder;

  @Test
  void tilesFindEachObjectOnceAndAgreeWithTheWholeFit() throws IOException {
    Path file = new Cli(folder).save("slide.tif", SLIDE);
    Path whole = fit("whole", file, "--measure", 1, "--summarize");
    Path tiled = fit("tiled", file, "--measure", 1, "--summarize", "--tile", 256);
    assertThat(Cli.names(tiled)).isEqualTo(Cli.names(whole));
    assertThat(rows(tiled.resolve("regions.csv"))).hasSize(24);
    assertSameRegions(tiled, whole, 1);
    assertThat(number(rows(tiled.resolve("summary.csv")).get(0), "%Area"))
        .isCloseTo(number(rows(whole.resolve("summary.csv")).get(0), "%Area"), within(0.01));
    assertThat(rows(tiled.resolve("curves.csv")))
        .allMatch(row -> row.get("Curve").equals(row.get("Left")));
    assertThat(RoiFiles.read(tiled.resolve("rois.zip"))).hasSize(24);
    assertThat(RoiFiles.read(tiled.resolve("regions.geojson"))).hasSize(24);
    RandomAccessibleInterval<? extends RealType<?>> labels = plane(tiled.resolve("labels.tif"));
    for (Map<String, String> row : rows(tiled.resolve("regions.csv"))) {
      assertThat(
              (double)
                  Views.flatIterable(labels).stream()
                      .filter(label -> label.getRealDouble() == number(row, "Region"))
                      .count())
          .isCloseTo(number(row, "Area"), withinPercentage(2));
    }
    float[] sharp =
        (float[])
            IJ.openImage(whole.resolve("reconstruction.tif").toString()).getProcessor().getPixels();
    assertThat(
            Fits.rms(
                Converters.convert(
                    plane(tiled.resolve("reconstruction.tif")),
                    (in, out) -> out.setReal(in.getRealDouble()),
                    new FloatType()),
                new Drawing(1200, 800, sharp)))
        .isLessThan(1);
  }

  @Test
  void anObjectLargerThanTheMarginIsWhole() throws IOException {
    Path file =
        new Cli(folder)
            .save(
                "slide.tif",
                Drawing.camera(700, 520, 1, Models.step(Shapes.disc(270, 250, 170), 100, 250))
                    .noisy(8, 1));
    List<Map<String, String>> rows =
        rows(
            fit("tiled", file, "--tile", 256, "--exclude-edges", "--polarity", "bright")
                .resolve("regions.csv"));
    assertThat(rows).hasSize(1);
    assertThat(number(rows.get(0), "Area")).isCloseTo(Math.PI * 170 * 170, within(40.0));
  }

  @Test
  void grainsKeepTheirNeighboursAcrossSeams() throws IOException {
    Scenes grains = Scenes.grains(5, 400);
    Path file =
        new Cli(folder)
            .save(
                "slide.tif",
                Drawing.camera(
                        400,
                        400,
                        1,
                        (x, y) ->
                            60
                                * ((grains.region(x, y) + 2 * Math.floorDiv(grains.region(x, y), 5))
                                    % 5))
                    .noisy(4, 1));
    Path whole = fit("whole", file, "--model", "regions");
    Path tiled = fit("tiled", file, "--model", "regions", "--tile", 256);
    assertSameRegions(tiled, whole, 2);
    assertThat(rows(tiled.resolve("curves.csv")).stream().map(row -> row.get("Curve")).distinct())
        .hasSameSizeAs(
            rows(whole.resolve("curves.csv")).stream()
                .map(row -> row.get("Curve"))
                .distinct()
                .toList());
    assertThat(rows(tiled.resolve("junctions.csv")))
        .hasSameSizeAs(rows(whole.resolve("junctions.csv")));
  }

  @Test
  void aColourStackIsFittedWithinASelection() throws IOException {
    ImageProcessor colours = SLIDE.imagePlus("").getProcessor().convertToColorProcessor();
    ImageStack planes = new ImageStack(600, 400);
    planes.addSlice(colours);
    planes.addSlice(colours);
    Path file = folder.resolve("slide.tif");
    IJ.saveAsTiff(new ImagePlus("", planes), file.toString());
    Path roi = folder.resolve("area.roi");
    RoiEncoder.save(new OvalRoi(10, 10, 330, 210), roi.toString());
    Path tiled = fit("tiled", file, "--tile", 256, "--roi", roi, "--exclude-edges");
    assertSameRegions(tiled, fit("whole", file, "--roi", roi, "--exclude-edges"), 2);
    assertThat(ImageFiles.open(tiled.resolve("labels.tif")).last().slice).isEqualTo(2);
  }

  @Test
  void mergedPartsAreTheFilesOfOneRunAndAMissingOneIsNamed() throws IOException {
    Path file = new Cli(folder).save("slide.tif", SLIDE);
    Path small = new Cli(folder).disc("small.tif", 10);
    Cli parts = new Cli(folder.resolve("parts"));
    Cli merged = new Cli(folder.resolve("merged"));
    for (String part : List.of("1/3", "3/3")) {
      assertThat(
              parts.run("fit", file, small, "--tile", 256, "--part", part, "--summarize").status())
          .isZero();
    }
    assertThat(merged.run("merge", parts.out()).output()).contains("these are missing: 2");
    parts.run("fit", file, "--tile", 256, "--part", "2/3");
    assertThat(merged.run("merge", parts.out()).output())
        .contains("differ in their input, options");
    parts.run("fit", file, "--tile", 256, "--part", "2/3", "--summarize", "--overwrite");
    for (int run = 0; run < 2; run++) {
      assertThat(merged.run("merge", parts.out()).status()).isZero();
    }
    Path once = fit("once", file, "--tile", 256, "--summarize");
    for (String name : Cli.names(once)) {
      assertThat(merged.out().resolve("slide").resolve(name))
          .hasSameBinaryContentAs(once.resolve(name));
    }
    assertThat(rows(merged.out().resolve("regions.csv")))
        .hasSize(25)
        .last()
        .satisfies(row -> assertThat(row).containsEntry("Image", "small"));
    assertThat(rows(merged.out().resolve("summary.csv")))
        .extracting(row -> row.get("Count"))
        .containsExactly("24", "1");
  }

  @Test
  void mergeJoinsTablesWithOtherColumnsAndKeepsAUsersTable() throws IOException {
    Cli cli = new Cli(folder);
    cli.run("fit", cli.disc("a.tif", 10));
    cli.run("fit", cli.disc("b.tif", 12), "--measure", 1);
    Path table = Files.writeString(cli.out().resolve("regions.csv"), "Area,Image\n1,mine\n");
    assertThat(cli.run("merge", cli.out()).output()).contains("is another table");
    assertThat(table).content().contains("mine");
    Files.delete(table);
    assertThat(cli.run("merge", cli.out()).status()).isZero();
    assertThat(rows(table))
        .extracting(row -> row.get("Mean_C1").isEmpty())
        .containsExactly(true, false);
  }

  @Test
  void wrongRequestsAreRefused() throws IOException {
    Cli cli = new Cli(folder);
    Path file = cli.save("slide.tif", SLIDE);
    assertThat(cli.run("fit", file, "--tile", 300).output()).contains("multiple of 256");
    assertThat(cli.run("fit", file, "--part", "4/3").output()).contains("K from 1 to N");
    assertThat(cli.run("fit", file, "--tile", 256, "--start", file).output())
        .contains("cannot be refined in tiles");
    assertThat(cli.run("merge", file).output()).contains("not a result");
  }

  private Path fit(String name, Object... arguments) {
    Cli cli = new Cli(folder.resolve(name));
    Jvm.Exit exit = cli.run(Stream.concat(Stream.of("fit"), Stream.of(arguments)).toArray());
    assertThat(exit.status()).as(exit.output()).isZero();
    return cli.out().resolve("slide");
  }

  private static RandomAccessibleInterval<? extends RealType<?>> plane(Path file)
      throws IOException {
    return ImageFiles.open(file).read(new Position(1, 1, 1));
  }

  private static void assertSameRegions(Path tiled, Path whole, double errors) throws IOException {
    List<Map<String, String>> found = rows(tiled.resolve("regions.csv"));
    assertThat(found).isNotEmpty().hasSameSizeAs(rows(whole.resolve("regions.csv")));
    for (Map<String, String> row : rows(whole.resolve("regions.csv"))) {
      Map<String, String> same =
          Collections.min(
              found,
              Comparator.comparingDouble(
                  other ->
                      Math.hypot(
                          number(other, "X") - number(row, "X"),
                          number(other, "Y") - number(row, "Y"))));
      assertThat(number(same, "Area"))
          .isCloseTo(number(row, "Area"), within(errors * number(row, "AreaSE")));
      assertThat(same.get("Neighbours")).isEqualTo(row.get("Neighbours"));
    }
  }
}
