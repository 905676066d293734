package org.piecewisefit.imagej;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.offset;
import static org.assertj.core.api.Assertions.withinPercentage;
import static org.piecewisefit.testing.Shapes.disc;
import static org.piecewisefit.testing.Shapes.onRamp;

import ij.IJ;
import ij.ImagePlus;
import ij.gui.Roi;
import ij.measure.ResultsTable;
import ij.process.FloatPolygon;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.function.DoubleBinaryOperator;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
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
                print("active", getTitle());
                selectImage("disc-fit");
                print(getTitle(), getWidth(), getHeight(), bitDepth());
                saveAs("Results", here + "results.csv");
                selectImage("disc.tif");
                saveAs("Tiff", here + "after.tif");
                """);
    assertThat(printed).contains("active disc.tif", "disc-fit 384 288 32");
    ImagePlus after = IJ.openImage(folder.resolve("after.tif").toString());
    assertThat((float[]) after.getProcessor().getPixels()).isEqualTo(drawing.pixels);
    assertThat(after.getOverlay().toArray()).extracting(Roi::getType).containsExactly(Roi.POLYGON);
    FloatPolygon outline = after.getOverlay().get(0).getFloatPolygon();
    for (int k = 0; k < outline.npoints; k++) {
      assertThat(Shapes.distance(DISC, outline.xpoints[k], outline.ypoints[k])).isLessThan(0.1);
    }
    ResultsTable results = results();
    assertThat(results.size()).isEqualTo(1);
    assertThat(results.getValue("Area", 0)).isCloseTo(Math.PI * 30 * 30, withinPercentage(0.2));
  }

  @Test
  void omittedKeysTakeTheirDefaultsWithNoDialog() throws IOException {
    String printed =
        imageJ.batch(
            OPEN
                + """
                run("Fit Jumps...", "keep-active=false");
                print("plain", getWidth());
                selectImage("disc.tif");
                times = 4;
                run("Fit Jumps...", "upsample=&times labels keep-active=false");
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
  void eachPlaneOfAVirtualHyperstackGetsItsOwnRoiAndRow() throws IOException {
    ImagePlus stack = IJ.createImage("", "32-bit black", 64, 56, 2, 3, 4);
    for (int n = 1; n <= 24; n++) {
      stack
          .getStack()
          .setPixels(
              Drawing.camera(64, 56, 1, onRamp(disc(31, 28, 8 + n / 2.0), 100)).noisy(1, n).pixels,
              n);
    }
    stack.getCalibration().setUnit("um");
    stack.getCalibration().pixelWidth = 0.1;
    stack.getCalibration().pixelHeight = 0.25;
    stack.getCalibration().frameInterval = 30;
    IJ.saveAsTiff(stack, folder.resolve("stack.tif").toString());
    String printed =
        imageJ.batch(
            """
            here = getDirectory('current');
            run("TIFF Virtual Stack...", "open=[" + here + "stack.tif]");
            Stack.setPosition(2, 1, 1);
            run("Fit Jumps...", "planes=all");
            selectImage("stack-fit");
            Stack.getDimensions(w, h, c, z, t);
            getPixelSize(unit, pw, ph);
            print(w, h, c, z, t, pw, ph);
            saveAs("Results", here + "results.csv");
            selectImage("stack.tif");
            Stack.setPosition(2, 2, 3);
            run("Fit Jumps...");
            selectImage("stack.tif");
            print("overlay", Overlay.size, is("Virtual Stack"));
            saveAs("Tiff", here + "after.tif");
            """);
    assertThat(printed).contains("128 112 1 3 4 0.05 0.125", "overlay 12 1");
    ResultsTable rows = results();
    Roi[] rois = IJ.openImage(folder.resolve("after.tif").toString()).getOverlay().toArray();
    for (int k = 0; k < 12; k++) {
      int slice = k % 3 + 1;
      int frame = k / 3 + 1;
      double radius = 8 + stack.getStackIndex(2, slice, frame) / 2.0;
      assertThat(rows.getValue("Area", k))
          .isCloseTo(Math.PI * radius * radius * 0.025, withinPercentage(0.5));
      assertThat(
              new double[] {
                rows.getValue("Ch", k), rows.getValue("Slice", k), rows.getValue("Time", k)
              })
          .containsExactly(2, slice, 30 * (frame - 1));
      String name = rows.getStringValue("Name", k);
      assertThat(rois)
          .filteredOn(roi -> roi.getName().equals(name))
          .singleElement()
          .satisfies(
              roi -> {
                assertThat(new int[] {roi.getCPosition(), roi.getZPosition(), roi.getTPosition()})
                    .containsExactly(2, slice, frame);
                assertThat(roi.getFloatWidth()).isCloseTo(2 * radius, withinPercentage(1));
              });
    }
  }

  @Test
  void aSelectionKeepsWholeImageCoordinatesAndTheUsersThingsStay() throws IOException {
    String printed =
        imageJ.batch(
            OPEN
                + """
                makeRectangle(1, 1, 5, 5);
                Roi.setName("mine");
                Overlay.addSelection;
                roiManager("add");
                setResult("Mine", 0, 42);
                newImage("decoy", "8-bit black", 20, 20, 1);
                for (turn = 0; turn < 2; turn++) {
                  selectImage("disc.tif");
                  makeOval(20, 8, 84, 84);
                  run("Fit Jumps...", "manager=true residual=true keep-active=false");
                }
                x = 0; y = 0;
                toScaled(x, y);
                print("origin", x, y, getWidth());
                selectImage("disc.tif");
                print("kept", Overlay.size, roiManager("count"), RoiManager.getName(0), nResults, getResult("Mine", 0));
                near = abs(getResult("X", 2) - 61.3) < 0.1 && abs(getResult("Y", 2) - 48.7) < 0.1;
                print("centre", near, RoiManager.getName(2));
                selectImage("disc-residual-1");
                print("residual", d2s(getValue("StdDev"), 1));
                """);
    assertThat(printed)
        .contains("origin 20 8 168", "kept 2 3 mine 3 42", "centre 1 0001-0001", "residual 2.0");
  }

  @ParameterizedTest
  @ValueSource(booleans = {false, true})
  void everyOtherCommandRunsFromAMacro(boolean withImglib8) throws IOException {
    if (withImglib8) {
      Files.copy(
          Path.of("target/newest/imglib2.jar"),
          folder.resolve("jars/imglib2-7.1.2.jar"),
          StandardCopyOption.REPLACE_EXISTING);
    }
    String printed =
        imageJ.batch(
            OPEN
                + """
                run("Set Scale...", "distance=2 known=1 unit=um");
                makeLine(11.5, 48.2, 120, 48.2, 3);
                run("Fit Line Profile...");
                print(getTitle(), nResults, d2s(getResult("Position", 0), 1), d2s(getResult("X", 1), 2));
                selectImage("disc.tif");
                makeOval(34, 20, 56, 58);
                Roi.setName("rough");
                run("Refine Outlines...");
                print("refined", getResultString("Name", 2), round(getResult("Area", 2) / 10));
                samples = newArray("grains", "corner", "facets");
                commands = newArray("Fit Regions...", "Fit 3-Corner...", "Fit Creases...");
                for (k = 0; k < 3; k++) {
                  run("Clear Results");
                  run("Open Piecewise Fit Sample...", "sample=" + samples[k]);
                  run(commands[k]);
                  selectImage(samples[k] + "-fit");
                  print(getTitle(), nResults, Table.size(samples[k] + "-junctions"));
                }
                Table.create("points");
                random("seed", 1);
                for (k = 0; k < 900; k++) {
                  x = 10 * random; y = 10 * random;
                  Table.set("x", k, x, "points");
                  Table.set("y", k, y, "points");
                  Table.set("height", k, x / 10 + (x + y > 10), "points");
                }
                Table.update("points");
                run("Fit Scattered Points...", "table=points");
                print(getTitle(), Overlay.size, Table.size("points-regions"));
                """);
    assertThat(printed)
        .contains(
            "disc-profile 2 9.7 45.6",
            "refined rough 71",
            "grains-fit 9 8",
            "corner-fit 3 1",
            "facets-fit 3 1",
            "points-fit 1 1");
  }

  @Test
  void theExampleMacrosRun() throws IOException {
    assertThat(imageJ.batch(Path.of("examples/refine_labels.ijm"), ""))
        .contains("Refined 9 outlines.");
    assertThat(imageJ.batch(Path.of("examples/measure_nuclei.ijm"), ""))
        .containsPattern("[89] nuclei; the first has a mean of \\d+");
    assertThat(imageJ.batch(Path.of("examples/correct_by_hand.ijm"), "")).contains("10 nuclei");
  }

  private ResultsTable results() throws IOException {
    return ResultsTable.open(folder.resolve("results.csv").toString());
  }

  /**
   * This needs ImageJ's window. Without one, Measure keeps only its last row, whoever wrote them.
   */
  @Test
  void measureAddsToOurRowsAndMeasuresTheInput() throws IOException {
    Files.writeString(
        folder.resolve("test.ijm"),
        OPEN
            + """
            run("Fit Jumps...");
            run("Measure");
            selectWindow("Results");
            File.saveString(replace(getInfo("window.contents"), "\\t", ","), here + "results.csv");
            run("Clear Results");
            run("Close All");
            run("Quit");
            """);

    imageJ.java(
        "-jar", "ij.jar", "-port0", "-ijpath", folder.toString(), "-macro", folder + "/test.ijm");

    ResultsTable shown = results();
    assertThat(shown.getColumn("Area")).containsExactly(new double[] {2800, 12288}, offset(50.0));
    assertThat(shown.getStringValue("Flag", 0)).isEqualTo("none");
    assertThat(shown.getValue("X", 1)).isNaN();
  }

  @Test
  void withNoImageItSaysSo() throws IOException {
    assertThat(imageJ.batch("run('Fit Jumps...'); print('went on');"))
        .contains("there is no image open")
        .doesNotContain("went on");
  }
}
