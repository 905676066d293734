package org.piecewisefit.imagej;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.File;
import java.io.IOException;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.piecewisefit.testing.Jvm;
import org.piecewisefit.testing.RealImageJ;

/** The dialog, its preview, the recorder and Escape, in a real ImageJ with its windows. */
class DialogIT {
  @Test
  void aUserPreviewsCancelsRecordsReplaysAndEscapes(@TempDir Path folder) throws IOException {
    String printed =
        new RealImageJ(folder)
            .java(
                "-cp",
                "ij.jar" + File.pathSeparator + Jvm.home(Desktop.class),
                Desktop.class.getName());
    assertThat(printed)
        .contains("preview 9", "after cancel null null 1")
        .containsPattern(
            "status 9 objects; least jump [\\d.]+; typical diameter \\d+ px; fits true")
        .doesNotContain("min-circularity=")
        .contains(
            "help above true", "grey the selection is too small", "error \"Least area\" must be")
        .contains("active nuclei.png", "corrected 8 run(\"Delete Fitted Object\");")
        .contains(
            "polarity=bright",
            "split=false",
            "min-size=600",
            "min-jump=30",
            "upsample=3",
            "manager=true")
        .contains(
            "loss=l1",
            "blur=1.1",
            "noise=7.5",
            "surface-knots=24",
            "seed=5",
            "smoothing=2.5",
            "curve-knots=6",
            "patch=100")
        .containsPattern("replayed [1-8] true")
        .contains("defaults 9", "remembered 600", "escaped true null 0", "next 9");
  }
}
