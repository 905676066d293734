package org.piecewisefit.imagej;

import static org.assertj.core.api.Assertions.assertThat;
import static org.piecewisefit.testing.Tables.rows;

import ij.IJ;
import ij.process.ImageProcessor;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.piecewisefit.internal.workflow.rois.RoiFiles;
import org.piecewisefit.testing.Cli;
import org.piecewisefit.testing.RealImageJ;
import org.piecewisefit.testing.Tables;

/** Stored results, cells, tracks, plots and figures, from macros in a real ImageJ. */
class ReviewIT {
  private static final Path RELEASED = Path.of("src/test/resources/released");

  @TempDir private Path folder;

  @Test
  void theResultsOfEachReleaseOpenAndTakeCorrections() throws IOException {
    try (Stream<Path> files = Files.walk(RELEASED)) {
      for (Path file : files.skip(1).toList()) {
        Files.copy(file, folder.resolve(RELEASED.relativize(file)));
      }
    }

    String printed =
        new RealImageJ(folder)
            .batch(
                """
        releases = newArray("445c5df", "52804a4", "bb288b7");
        for (k = 0; k < 3; k++) {
          run("Open Fit Result...", "folder=" + releases[k]);
          print("opened", releases[k], Overlay.size);
          makePoint(37, 36);
          run("Delete Fitted Object");
          run("Save Fit Result");
          close();
          run("Open Fit Result...", "folder=" + releases[k]);
          print("again", releases[k], Overlay.size);
          makePoint(37, 36);
          run("Add Fitted Object");
          run("Save Fit Result");
          close();
        }
        """);

    for (String release : List.of("445c5df", "52804a4", "bb288b7")) {
      // In the last, each object has a ring too.
      int rois = release.equals("bb288b7") ? 2 : 1;
      assertThat(printed)
          .contains("opened " + release + " " + 2 * rois, "again " + release + " " + rois);
      assertThat(folder.resolve(release + "/fit.json")).content().contains("corrected");
      List<Map<String, String>> stored = rows(RELEASED.resolve(release + "/regions.csv"));
      assertThat(rows(folder.resolve(release + "/regions.csv")))
          .hasSize(2)
          .anySatisfy(
              row ->
                  assertThat(stored).anySatisfy(old -> assertThat(row).containsAllEntriesOf(old)))
          .allSatisfy(
              row ->
                  assertThat(stored)
                      .anyMatch(
                          old ->
                              Math.abs(Tables.number(old, "Area") - Tables.number(row, "Area"))
                                  < 5));
    }
  }

  @Test
  void aCorrectionReachesEveryFileAndIsNotOverwrittenUnasked() throws IOException {
    Cli cli = new Cli(folder);
    Object[] fit = {
      "fit",
      Path.of("test-images/reporter.tif").toAbsolutePath(),
      "--cells",
      2,
      "--spots",
      3,
      "--measure",
      2,
      "--summarize",
      "--figure"
    };
    cli.run(fit);
    Path result = cli.out().resolve("reporter");

    new RealImageJ(folder)
        .batch(
            """
        run("Open Fit Result...", "folder=out");
        makePoint(48, 140);
        run("Delete Fitted Object");
        makePoint(42, 44);
        run("Delete Fitted Object");
        makePoint(42, 44);
        run("Add Fitted Object");
        run("Save Fit Result");
        run("Save Figure...", "file=shown numbers");
        """);

    assertThat(rows(result.resolve("regions.csv")))
        .extracting(row -> row.get("Spots"))
        .containsExactlyInAnyOrder("2", "4", "0", "1", "3");
    assertThat(rows(result.resolve("regions.csv")))
        .filteredOn(row -> row.get("Spots").equals("4"))
        .allMatch(row -> Math.abs(Tables.number(row, "Ratio_C2") - 3) < 0.1);
    assertThat(rows(result.resolve("spots.csv"))).hasSize(10);
    assertThat(rows(cli.out().resolve("summary.csv")).get(0))
        .containsEntry("Count", "5")
        .containsEntry("Spots", "10");
    assertThat(RoiFiles.read(result.resolve("rois.zip"))).hasSize(5);
    ImageProcessor cells = IJ.openImage(result.resolve("cells.tif").toString()).getProcessor();
    assertThat(cells.getf(48, 160)).isZero();
    assertThat(cells.getf(42, 20)).isPositive();
    assertThat(folder.resolve("shown.svg")).content().contains("<text", "<path");
    assertThat(cli.run(Stream.concat(Stream.of(fit), Stream.of("--overwrite")).toArray()).output())
        .contains("correct");
    assertThat(cli.run(Stream.concat(Stream.of(fit), Stream.of("--resume")).toArray()).status())
        .isZero();
    assertThat(rows(result.resolve("regions.csv"))).hasSize(5);
  }

  @Test
  void theExamplesRunAndTracksAreCutJoinedAndPlotted() throws IOException {
    String printed =
        new RealImageJ(folder)
            .batch(
                Files.readString(Path.of("examples/measure_cells.ijm"))
                    + Files.readString(Path.of("examples/track_cells.ijm"))
                    + """
        selectImage("reporter.tif");
        Overlay.activateSelection(1);
        Roi.getPosition(channel, slice, frame);
        print(Roi.getName(), "in channel", channel);
        print("plots", isOpen("movie-track-2-Area"), isOpen("movie-track-2-Velocity-kymograph"));
        selectImage("movie.tif");
        Stack.setFrame(5);
        makePoint(100, 32);
        run("Plot Outline");
        Plot.getValues(along, curvature);
        print("outline", round(along[along.length - 1]), d2s(1 / curvature[0], 0));
        selectImage("movie.tif");
        run("Cut Track");
        print("cut", Table.size("movie-track-table"));
        makePoint(100, 32);
        run("Join Track...", "track=auto");
        print("joined", Table.size("movie-track-table"));
        makePoint(100, 32);
        run("Delete Fitted Object");
        print("gap", Table.size("movie-track-table"), Table.size("Objects"));
        run("Undo Fitted Edit");
        print("undone", Table.size("Objects"));
        """);

    assertThat(printed)
        .contains("Cell 2: ratio 3.0, 4 spots", "Cell 3: ratio 0.5, 0 spots")
        .contains("0001-0001-cell in channel 0")
        .contains("plots 1 1", "outline 36 6", "cut 7", "joined 6", "gap 6 53", "undone 54");
  }

  @Test
  void aFitInASecondSelectionKeepsTheObjectsOfTheFirst() throws IOException {
    String printed =
        new RealImageJ(folder)
            .batch(
                """
        run("Open Piecewise Fit Sample...", "sample=cells");
        options = "overlay=objects table=Nuclei reconstruction=false keep-active";
        makeRectangle(0, 0, 256, 80);
        run("Fit Jumps...", options);
        for (turn = 0; turn < 2; turn++) {
          makeRectangle(0, 175, 150, 80);
          run("Fit Jumps...", options);
        }
        print("held", Overlay.size, Table.size("Nuclei"));
        """);

    assertThat(printed).contains("held 5 5");
  }
}
