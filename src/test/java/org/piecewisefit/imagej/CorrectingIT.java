package org.piecewisefit.imagej;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.piecewisefit.testing.Cli;
import org.piecewisefit.testing.RealImageJ;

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
