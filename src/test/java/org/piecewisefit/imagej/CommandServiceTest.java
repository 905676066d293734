package org.piecewisefit.imagej;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;
import static org.piecewisefit.testing.Shapes.disc;
import static org.piecewisefit.testing.Shapes.onRamp;

import ij.ImagePlus;
import ij.WindowManager;
import ij.gui.Roi;
import ij.macro.Interpreter;
import ij.measure.Calibration;
import ij.measure.ResultsTable;
import java.util.concurrent.ExecutionException;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.piecewisefit.internal.ui.commands.UnusedInputs;
import org.piecewisefit.testing.Drawing;
import org.scijava.Context;
import org.scijava.command.CommandInfo;
import org.scijava.command.CommandModule;
import org.scijava.command.CommandService;
import org.scijava.module.Module;
import org.scijava.module.ModuleException;

/** The commands with no display at all. */
class CommandServiceTest {
  private final ImagePlus image =
      Drawing.camera(64, 64, 1, onRamp(disc(31, 33, 18), 100)).noisy(2, 1).imagePlus("disc.tif");

  @BeforeEach
  @AfterEach
  void clear() {
    ResultsTable.getResultsTable().reset();
    WindowManager.setTempCurrentImage(null);
  }

  @Test
  void runsThroughTheCommandService() throws ExecutionException, InterruptedException {
    try (Context context = new Context(CommandService.class)) {
      CommandService commands = context.service(CommandService.class);
      assertThat(commands.getCommand(FitJumps.class)).isNotNull();
      CommandModule module =
          commands.run(FitJumps.class, true, "image", image, "upsample", 3, "blur", 1.0).get();
      assertThat(((ImagePlus) module.getOutput("reconstruction")).getWidth()).isEqualTo(192);
    }
    assertThat(image.getOverlay().size()).isEqualTo(1);
    assertThat(ResultsTable.getResultsTable().getValue("Area", 0))
        .isCloseTo(Math.PI * 18 * 18, withinPercentage(0.3));
  }

  @Test
  void sciJavaIsToldWhichOptionsNotToAskFor() throws ModuleException {
    Module module = new CommandInfo(FitJumps.class).createModule();
    new UnusedInputs().process(module);
    assertThat(module.isInputResolved("coarseness")).isTrue();
    assertThat(module.isInputResolved("split")).isFalse();
  }

  @Test
  void closedOutlinesNeedNoDisplay() {
    ImagePlus cut =
        Drawing.camera(64, 64, 1, onRamp(disc(5, 33, 18), 100)).noisy(2, 1).imagePlus("cut");
    WindowManager.setTempCurrentImage(cut);
    Launcher.run("Fit Jumps...", "overlay=objects reconstruction=false");
    assertThat(cut.getOverlay().toArray()).singleElement().matches(Roi::isArea);
    assertThat(WindowManager.getCurrentImage()).isSameAs(cut);
  }

  @Test
  void aDensityFunctionAndAnOriginReachTheTableAndTheReconstruction() {
    ImagePlus signed = new ImagePlus("signed", image.getProcessor().convertToShort(false));
    Calibration scale = signed.getCalibration();
    scale.setFunction(Calibration.STRAIGHT_LINE, new double[] {1000, -2}, "OD");
    scale.setUnit("mm");
    scale.pixelWidth = 2;
    scale.xOrigin = 10;
    WindowManager.setTempCurrentImage(signed);
    Launcher.run("Fit Jumps...", "keep-active=false");
    ResultsTable results = ResultsTable.getResultsTable();
    assertThat(results.getValue("Jump", 0)).isCloseTo(-200, withinPercentage(1));
    assertThat(results.getValue("X", 0)).isCloseTo(42, withinPercentage(0.1));
    ImagePlus fit = WindowManager.getCurrentImage();
    assertThat(fit.getCalibration().getX(62)).isEqualTo(42);
    assertThat(fit.getProcessor().getPixelValue(0, 0)).isCloseTo(600, withinPercentage(0.5));
  }

  @Test
  void runsThroughAMacrosCall() {
    WindowManager.setTempCurrentImage(image);
    String macro =
        "call('org.piecewisefit.imagej.Launcher.run', 'Fit Jumps...', 'upsample=4');"
            + "return getTitle() + ' ' + getWidth() + ' ' + nResults;";
    assertThat(new Interpreter().run(macro, "")).isEqualTo("disc.tif 64 1");
  }
}
