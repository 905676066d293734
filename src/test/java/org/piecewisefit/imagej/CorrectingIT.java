package org.piecewisefit.imagej;

import static org.assertj.core.api.Assertions.assertThat;

import ij.IJ;
import ij.ImagePlus;
import ij.ImageStack;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.function.DoubleBinaryOperator;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.piecewisefit.testing.Cli;
import org.piecewisefit.testing.Drawing;
import org.piecewisefit.testing.RealImageJ;
import org.piecewisefit.testing.Shapes;

/** Corrections that only ImageJ offers, from macros. */
class CorrectingIT {
  @TempDir private Path folder;

  @Test
  void anAreaDeletesAllWithinItAndUndoHasManyLevels() throws IOException {
    assertThat(
            new RealImageJ(folder)
                .batch(
                    """
        run("Open Piecewise Fit Sample...", "sample=reporter");
        run("Fit Jumps...", "cells=2 reconstruction=false");
        makeOval(22, 24, 40, 40);
        run("Delete Fitted Object");
        makeRectangle(0, 100, 192, 92);
        run("Delete Fitted Object");
        counts = "" + nResults;
        steps = newArray("Undo", "Undo", "Redo");
        for (k = 0; k < 3; k++) {
          run(steps[k] + " Fitted Edit");
          counts += " " + nResults;
        }
        print("counts", counts);
        """))
        .contains("counts 2 5 6 5");
  }

  @Test
  void aDivisionIsDeclaredByHand() throws IOException {
    assertThat(
            new RealImageJ(folder)
                .batch(
                    """
        run("Open Piecewise Fit Sample...", "sample=movie");
        run("Fit Jumps...", "track reconstruction=false");
        Stack.setFrame(7);
        makePoint(76, 100);
        run("Cut Track");
        print("cut", parents());
        makePoint(76, 100);
        run("Join Track...", "daughter");
        print("joined", parents());
        function parents() {
          all = Table.getColumn("Parent", "movie-track-table");
          return String.join(Array.sort(all), "");
        }
        """))
        .contains("cut 00000", "joined 000044");
  }

  @Test
  void anObjectIn3DIsDeletedWithItsRowAndComesBack() throws IOException {
    assertThat(
            new RealImageJ(folder)
                .batch(
                    """
        run("Open Piecewise Fit Sample...", "sample=stack");
        run("Fit Jumps in 3D...", "labels summarize reconstruction=false");
        sections = Overlay.size;
        print("area", indexOf(Table.headings("Results"), "Area"));
        x = getResult("X", 0); y = getResult("Y", 0); z = getResult("Z", 0);
        toUnscaled(x, y, z);
        setSlice(z + 1);
        makePoint(x, y);
        run("Delete Fitted Object");
        print("deleted", nResults, Table.get("Count", 0, "Summary"), 0 + (Overlay.size < sections), label());
        run("Undo Fitted Edit");
        print("undone", nResults, Table.get("Count", 0, "Summary"), sections - Overlay.size, label());
        function label() {
          selectImage("stack-labels");
          setSlice(z + 1);
          value = getPixel(floor(x), floor(y));
          selectImage("stack.tif");
          return value;
        }
        """))
        .contains("area -1", "deleted 4 4 1 0", "undone 5 5 0 1");
  }

  @Test
  void rowsIn3DKeepApartFromRowsIn2DAndTracksFollowADeletion() throws IOException {
    assertThat(
            new RealImageJ(folder)
                .batch(
                    """
                    run("Open Piecewise Fit Sample...", "sample=nuclei");
                    run("Fit Jumps...", "reconstruction=false");
                    run("Open Piecewise Fit Sample...", "sample=stack");
                    slices = nSlices;
                    getVoxelSize(width, height, depth, unit);
                    run("Duplicate...", "title=later duplicate");
                    run("Concatenate...", "title=film image1=stack.tif image2=later image3=[-- None --]");
                    Stack.setDimensions(1, slices, 2);
                    setVoxelSize(width, height, depth, unit);
                    run("Fit Jumps in 3D...", "track reconstruction=false");
                    print("rows", nResults, Table.size("Fitted Volumes"), starts());
                    x = Table.get("X", 0, "Fitted Volumes");
                    y = Table.get("Y", 0, "Fitted Volumes");
                    z = Table.get("Z", 0, "Fitted Volumes");
                    toUnscaled(x, y, z);
                    Stack.setPosition(1, z + 1, 1);
                    makePoint(x, y);
                    run("Delete Fitted Object");
                    print("deleted", Table.size("Fitted Volumes"), starts());
                    function starts() {
                      return String.join(Array.sort(Table.getColumn("First", "film-track-table")), "");
                    }
                    """))
        .contains("rows 9 10 11111", "deleted 9 11112");
  }

  @Test
  void aSharedCellGoesToTheNucleusThatStays() throws IOException {
    ImageStack channels = new ImageStack(160, 96);
    for (DoubleBinaryOperator shape :
        List.of(
            Shapes.union(
                Shapes.union(Shapes.disc(38, 48, 8), Shapes.disc(58, 48, 8)),
                Shapes.disc(122, 48, 8)),
            Shapes.union(Shapes.disc(48, 48, 30), Shapes.disc(122, 48, 22)))) {
      channels.addSlice(
          "",
          Drawing.camera(160, 96, 1, (x, y) -> shape.applyAsDouble(x, y) > 0 ? 300 : 100)
              .noisy(4, channels.size())
              .pixels);
    }
    ImagePlus image = new ImagePlus("pair", channels);
    image.setDimensions(2, 1, 1);
    IJ.saveAsTiff(image, folder.resolve("pair.tif").toString());

    assertThat(
            new RealImageJ(folder)
                .batch(
                    """
                    open("pair.tif");
                    run("Fit Jumps...", "cells=2 labels reconstruction=false");
                    print("shared", nuclei(), 0 + (label(25, 48) == label(70, 48)));
                    makePoint(38, 48);
                    run("Delete Fitted Object");
                    print("deleted", nuclei(), 0 + (label(25, 48) == label(58, 48)));
                    function nuclei() {
                      return String.join(Array.sort(Table.getColumn("Nuclei", "Results")), "");
                    }
                    function label(x, y) {
                      selectImage("pair-cells");
                      value = getPixel(x, y);
                      selectImage("pair.tif");
                      return value;
                    }
                    """))
        .contains("shared 122 1", "deleted 11 1");
  }

  @Test
  void savedCorrectionsRenewTheStudyUnlessTheScaleHasChanged() throws IOException {
    Cli cli = new Cli(folder);
    cli.run("fit", Path.of("test-images/nuclei.png").toAbsolutePath());
    String deletion =
        "run('Open Fit Result...', 'folder=out'); makePoint(165, 178); run('Delete Fitted Object');";
    RealImageJ imageJ = new RealImageJ(folder);
    assertThat(imageJ.batch(deletion + "setVoxelSize(2, 2, 1, 'mm'); run('Save Fit Result');"))
        .contains("its scale have changed");
    assertThat(cli.table("regions.csv").size()).isEqualTo(9);
    imageJ.batch(deletion + "run('Save Fit Result');");
    assertThat(cli.table("regions.csv").size()).isEqualTo(8);
    assertThat(cli.out().resolve("report.html")).content().contains("by hand removed 1 object");
  }
}
