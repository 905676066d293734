package org.piecewisefit.imagej;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.io.IOException;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.piecewisefit.testing.RealImageJ;

/** The Correction Tool, the tables and the review, with the mouse under a window manager. */
class MouseIT {
  @Test
  void aUserFitsCorrectsUndoesAndStepsThroughResults(@TempDir Path folder) throws IOException {
    assumeTrue(
        RealImageJ.isInstalled("openbox") || System.getenv("CI") != null,
        "there is no window manager (openbox)");

    assertThat(new RealImageJ(folder).onDesktop(MouseDesktop.class))
        .contains("beside true true", "active cells.tif 9")
        .contains(
            "added 1", "deleted -1", "split 1", "merged -1", "drawn 1", "flag drawn; in front true")
        .contains(
            "row at 120", "object of row true", "warned true", "refitted false", "undone true")
        .contains(
            "alt -1",
            "taught 0 false true",
            "saved cells.detector true",
            "offered cells.detector",
            "groups true")
        .contains("handed on 12", "stepped from a to [b]");
  }
}
