package org.piecewisefit.imagej;

import ij.IJ;
import ij.ImagePlus;
import ij.gui.GenericDialog;
import ij.plugin.frame.Recorder;
import java.util.List;

/**
 * Operates the dialog of Fit Jumps in 3D as a user would, in its own process, and prints what is
 * shown.
 */
public final class VolumeDesktop {
  private static final String COMMAND = "Fit Jumps in 3D...";

  private VolumeDesktop() {}

  public static void main(String[] arguments) {
    Desktop.inImageJ(
        () -> {
          IJ.run("Open Piecewise Fit Sample...", "sample=stack");
          recordAndReplay();
          escape();
        });
  }

  private static void recordAndReplay() {
    Recorder recorder = new Recorder();
    IJ.doCommand(COMMAND);
    GenericDialog dialog = Desktop.dialog("Fit Jumps in 3D");
    Desktop.set(dialog, "slice-spacing=-1");
    Desktop.await(() -> !dialog.getButtons()[0].isEnabled());
    System.out.println("error " + Desktop.status(dialog));
    Desktop.set(dialog, "slice-spacing=1 exclude-edges");
    Desktop.await(() -> dialog.getButtons()[0].isEnabled());
    Desktop.press(dialog, "OK");
    Desktop.await(() -> recorder.getText().contains(COMMAND) && Desktop.isIdle());
    String line =
        recorder.getText().lines().filter(text -> text.contains(COMMAND)).findFirst().orElseThrow();
    System.out.println("recorded " + line);
    recorder.close();
    List<String> recorded = Desktop.takeRows("Results");
    IJ.runMacro("selectImage('stack.tif');" + line);
    System.out.println(
        "replayed " + recorded.size() + " " + Desktop.takeRows("Results").equals(recorded));
  }

  private static void escape() {
    ImagePlus series = IJ.createImage("long", "16-bit noise", 200, 200, 1, 40, 40);
    System.out.println(
        "escaped " + Desktop.escape(series, COMMAND, "slice-spacing=2", ".VolumePipeline"));
  }
}
