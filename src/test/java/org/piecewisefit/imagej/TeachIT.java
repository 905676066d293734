package org.piecewisefit.imagej;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.piecewisefit.testing.RealImageJ;

/** The guide's loop in a real ImageJ. */
class TeachIT {
  @Test
  void theExampleTeachesADetectorWithWhichTheNextImageIsFittedAndCorrected(@TempDir Path folder)
      throws IOException {
    String printed =
        new RealImageJ(folder)
            .batch(
                Files.readString(Path.of("examples/teach_detector.ijm"))
                    + """
        print("shown", isOpen("relief-taught"));
        x = getResult("X", 0);
        y = getResult("Y", 0);
        area = getResult("Area", 0);
        makePoint(x, y);
        run("Delete Fitted Object");
        makePoint(x, y);
        run("Add Fitted Object");
        same = abs(getResult("Area", 35) / area - 1) < 0.1;
                    print("added", nResults, getResultString("Flag", 35), same);
        File.delete(detector);
        """);
    assertThat(printed)
        .contains("Taught 81 objects", "Found 36 cells", "shown 1", "added 36 unrefined 1")
        .doesNotContain("Exception");
  }
}
