package org.piecewisefit.imagej;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import loci.plugins.BF;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.piecewisefit.testing.Cli;
import org.piecewisefit.testing.Jvm;
import org.piecewisefit.testing.RealImageJ;

/** Corrections, refinement of a fit, and folders, by macros in a real ImageJ. */
class WorkflowIT {
  /** Fits the sample, and defines a function that prints what each output holds. */
  private static final String FITTED =
      """
      function state(step) {
        selectImage("cells.tif");
        objects = 0;
        for (k = 0; k < Overlay.size; k++) {
          Overlay.activateSelection(k);
          if (Roi.getName != "number") objects++;
        }
        run("Select None");
        names = "";
        for (k = 0; k < roiManager("count"); k++) names += RoiManager.getName(k) + " ";
        selectImage("cells-labels");
        agree = 0;
        for (k = 0; k < Table.size("Nuclei"); k++) {
          number = Table.get("Region", k, "Nuclei");
          name = Table.getString("Name", k, "Nuclei");
          x = Table.get("X", k, "Nuclei");
          y = Table.get("Y", k, "Nuclei");
          if (getPixel(floor(x), floor(y)) == number && parseInt(substring(name, 5)) == number
              && indexOf(names, name) >= 0 && Table.get("Mean_C2", k, "Nuclei") > 50) agree++;
        }
        getRawStatistics(pixels, mean, min, max, deviation, counts);
        labels = 0;
        for (k = 1; k < counts.length; k++) if (counts[k] > 0) labels++;
        print(step, objects, Table.size("Nuclei"), roiManager("count"), labels, agree, Table.get("Count", 0, "Summary"));
        selectImage("cells.tif");
      }
      run("Open Piecewise Fit Sample...", "sample=cells");
      run("Fit Jumps...", "min-jump=50 measure=2 manager labels numbers summarize table=Nuclei keep-active overlay="
        + getArgument());
      """;

  @TempDir private Path folder;
  private RealImageJ imageJ;

  @BeforeEach
  void install() throws IOException {
    imageJ = new RealImageJ(folder);
  }

  @Test
  void everyOutputFollowsEachCorrection() throws IOException {
    String printed =
        fitted(
            "objects",
            """
            state("fitted");
            makeLine(62, 112, 90, 120);
            run("Merge Fitted Objects");
            state("merged");
            makeLine(85, 95, 75, 138);
            run("Split Fitted Object");
            print("part", round(Table.get("Area", 9, "Nuclei") / 50));
            state("split");
            makePoint(250, 125);
            run("Delete Fitted Object");
            state("deleted");
            run("Undo Fitted Edit");
            state("undone");
            Stack.setChannel(2);
            makePoint(165, 115);

            run("Add Fitted Object");
            print("added area", round(Table.get("Area", 10, "Nuclei") / 100));
            state("added");
            makePoint(120, 75);
            run("Add Fitted Object");
            print("went on");
            """);
    assertThat(printed)
        .contains("fitted 10 10 10 10 10 10", "merged 9 9 9 9 9 9", "split 10 10 10 10 10 10")
        .contains("deleted 9 9 9 9 9 9", "undone 10 10 10 10 10 10", "added 11 11 11 11 11 11")
        .contains("added area 7", "no object was found at the point")
        .doesNotContain("went on");
  }

  @Test
  void anImageThatWasSavedCanStillBeCorrected() throws IOException {
    String printed =
        fitted(
            "curves",
            """
            path = getDirectory("current") + "saved.tif";
            saveAs("Tiff", path);
            close("*");
            open(path);
            makePoint(62, 112);
            run("Delete Fitted Object");
            print("left", Overlay.size);
            """);
    assertThat(printed).contains("left 18");
  }

  @ParameterizedTest
  @ValueSource(strings = {"curves", "objects"})
  void refiningAFitKeepsItsObjectsTheirNumbersAndTheList(String overlay) throws IOException {
    String printed =
        fitted(
            overlay,
            """
            same = " measure=2 manager labels numbers table=Nuclei keep-active overlay=objects";
            close("cells-labels");
            makePoint(3, 3);
            run("Refine Outlines...", "start=overlay" + same);
            state("overlay");
            makePoint(45, 40);
            run("Delete Fitted Object");
            close("cells-labels");
            roiManager("select", 2);
            run("Refine Outlines...", "start=manager" + same);
            state("manager");
            makeOval(180, 180, 30, 30);
            run("Refine Outlines...", "measure=2 manager numbers table=Nuclei keep-active");
            state("one");
            makeRectangle(0, 160, 100, 90);
            run("Refine Outlines...", "start=overlay measure=2 manager numbers table=Nuclei keep-active");
            state("chosen");
            """);
    assertThat(printed)
        .contains(
            "overlay 10 10 10 10 10 10",
            "manager 9 9 9 9 9 9",
            "one 9 9 9 9 9 9",
            "chosen 9 9 9 9 9 9");
  }

  @Test
  void measureLeavesOurTableAndEmptyCellsAreNotZeros() throws IOException {
    String printed =
        fitted(
            "objects",
            """
            run("Set Measurements...", "area standard");
            roiManager("select", 0);
            run("Measure");
            print("tables", Table.size("Nuclei"), nResults);
            run("Select None");
            run("Fit Jumps...", "channel=2 keep-active");
            print("empty", getResult("StdDev", 1), getResult("Jump", 0), getResultString("Name", 1), isOpen("cells-fit-1"));
            """);
    assertThat(printed).contains("tables 10 1", "empty NaN NaN 0001-0001-c2 1");
  }

  @Test
  void aFolderIsFittedWithNoDisplayAsTheCommandLineDoes() throws IOException {
    Cli cli = new Cli(folder);
    Path plate = cli.disc("plate/a.tif", 10).getParent();
    Files.copy(cli.disc("b.tif", 14), plate.resolve("b.czi"));
    Files.writeString(plate.resolve("c.tif"), "no image");
    String classes =
        String.join(
            File.pathSeparator, "ij.jar", "plugins/*", "jars/*", Jvm.home(BF.class).toString());
    String macro = Path.of("examples/fit_folder.ijm").toAbsolutePath().toString();
    Jvm.Exit exit =
        Jvm.run(
            folder,
            List.of(
                Jvm.JAVA,
                "-Djava.awt.headless=true",
                "-Duser.home=" + folder,
                "-cp",
                classes,
                "ij.ImageJ",
                "-port0",
                "-batch",
                macro,
                plate.toString()));
    assertThat(exit.output()).contains("c.tif: this is not a TIFF", "b.czi: 1 object");
    assertThat(Files.readAllLines(plate.resolve("fits/summary.csv"))).hasSize(3);
    cli.run(
        "fit",
        plate.resolve("a.tif"),
        "--exclude-edges",
        "--min-circularity",
        0.6,
        "--measure",
        "all",
        "--summarize");
    assertThat(Cli.names(plate.resolve("fits/a"))).isEqualTo(Cli.names(cli.out().resolve("a")));
    for (String name : List.of("regions.csv", "curves.csv", "summary.csv", "regions.geojson")) {
      assertThat(plate.resolve("fits/a").resolve(name))
          .hasSameBinaryContentAs(cli.out().resolve("a").resolve(name));
    }
  }

  private String fitted(String overlay, String steps) throws IOException {
    return imageJ.batch(Files.writeString(folder.resolve("test.ijm"), FITTED + steps), overlay);
  }
}
