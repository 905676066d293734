package org.piecewisefit.imagej;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.File;
import java.io.IOException;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.piecewisefit.testing.Jvm;
import org.piecewisefit.testing.RealImageJ;

/** Fit Jumps in 3D, by a macro and by its dialog, in a real ImageJ. */
class VolumeIT {
  @Test
  void theGuidesJobGivesRowsLabelsAndSectionsInOneColourForEachObject(@TempDir Path folder)
      throws IOException {
    String printed =
        new RealImageJ(folder)
            .batch(
                """
        run("Open Piecewise Fit Sample...", "sample=stack");
        run("Fit Jumps in 3D...", "exclude-edges labels summarize keep-active table=Nuclei");
        sections = Overlay.size;
        run("Fit Jumps in 3D...", "exclude-edges keep-active table=Nuclei start=stack-labels");
        List.clear();
        for (k = 0; k < Overlay.size; k++) {
          Overlay.activateSelection(k);
          List.set(Roi.getName + Roi.getStrokeColor, 1);
        }
        print("rows", Table.size("Nuclei"), Table.get("Count", 0, "Summary"), "colours", List.size);
        print("sections", 0 + (sections > 36), 0 + (abs(Overlay.size - sections) < 4), isOpen("stack-fit"));
        """);
    assertThat(printed).contains("rows 4 4 colours 4", "sections 1 1 1");
  }

  @Test
  void aUserMendsAnOptionRecordsReplaysAndEscapes(@TempDir Path folder) throws IOException {
    String printed =
        new RealImageJ(folder)
            .java(
                "-cp",
                "ij.jar" + File.pathSeparator + Jvm.home(VolumeDesktop.class),
                VolumeDesktop.class.getName());
    assertThat(printed)
        .contains("error \"Slice spacing\" must be", "slice-spacing=1", "exclude-edges=true")
        .contains("replayed 4 true", "escaped true null 0");
  }
}
