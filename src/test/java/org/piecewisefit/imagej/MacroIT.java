package org.piecewisefit.imagej;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;
import static org.piecewisefit.testing.Shapes.disc;
import static org.piecewisefit.testing.Shapes.onRamp;

import ij.IJ;
import ij.ImagePlus;
import ij.gui.Roi;
import ij.measure.ResultsTable;
import ij.process.FloatPolygon;
import java.io.IOException;
import java.nio.file.Path;
import java.util.function.DoubleBinaryOperator;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.piecewisefit.testing.Drawing;
import org.piecewisefit.testing.RealImageJ;
import org.piecewisefit.testing.Shapes;

/** Macros in a real ImageJ, with the zip that users install. */
class MacroIT {
  private static final DoubleBinaryOperator DISC = disc(61.3, 48.7, 30);
  private static final String OPEN = "here = getDirectory('current'); open(here + 'disc.tif');";

  @TempDir private Path folder;
  private RealImageJ imageJ;
  private Drawing drawing;

  @BeforeEach
  void install() throws IOException {
    imageJ = new RealImageJ(folder);
    drawing = Drawing.camera(128, 96, 1.5, onRamp(DISC, 100)).noisy(2, 1);
    IJ.saveAsTiff(drawing.imagePlus("disc"), folder.resolve("disc.tif").toString());
  }

  @Test
  void outlinesABlurredDiscOnARamp() throws IOException {
    String printed =
        imageJ.batch(
            OPEN
                + """
                run("Fit Jumps...", "upsample=3");
                print(getTitle(), getWidth(), getHeight(), bitDepth());
                saveAs("Results", here + "results.csv");
                selectImage("disc.tif");
                saveAs("Tiff", here + "after.tif");
                """);
    assertThat(printed).contains("disc-fit 384 288 32");
    ImagePlus after = IJ.openImage(folder.resolve("after.tif").toString());
    assertThat((float[]) after.getProcessor().getPixels()).isEqualTo(drawing.pixels);
    assertThat(after.getOverlay().toArray()).extracting(Roi::getType).containsExactly(Roi.POLYGON);
    FloatPolygon outline = after.getOverlay().get(0).getFloatPolygon();
    for (int k = 0; k < outline.npoints; k++) {
      assertThat(Shapes.distance(DISC, outline.xpoints[k], outline.ypoints[k])).isLessThan(0.1);
    }
    ResultsTable results = ResultsTable.open(folder.resolve("results.csv").toString());
    assertThat(results.size()).isEqualTo(1);
    assertThat(results.getValue("Area", 0)).isCloseTo(Math.PI * 30 * 30, withinPercentage(0.2));
  }

  @Test
  void omittedKeysTakeTheirDefaultsWithNoDialog() throws IOException {
    String printed =
        imageJ.batch(
            OPEN
                + """
                run("Fit Jumps...");
                print("plain", getWidth());
                selectImage("disc.tif");
                times = 4;
                run("Fit Jumps...", "upsample=&times labels");
                print("variable", getWidth(), isOpen("disc-labels"));
                """);
    assertThat(printed).contains("plain 256", "variable 512 1");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "upsampel=2 | there is no option \"upsampel\"",
        "upsample=2.5 | upsample must be a whole number",
        "blur=-1 | blur must be from 0 to 50"
      })
  void aBadOptionStopsTheMacroAndIsNamed(String options, String message) throws IOException {
    String printed =
        imageJ.batch(OPEN + "run('Fit Jumps...', '" + options + "'); print('went on');");
    assertThat(printed).contains(message).doesNotContain("went on", "Exception");
  }

  @Test
  void withNoImageItSaysSo() throws IOException {
    assertThat(imageJ.batch("run('Fit Jumps...'); print('went on');"))
        .contains("there is no image open")
        .doesNotContain("went on");
  }
}
