package org.piecewisefit.imagej;

import ij.macro.Interpreter;
import java.nio.file.Path;
import org.piecewisefit.internal.ui.commands.TeachCommand;
import org.piecewisefit.internal.ui.dialog.CommandDialog;
import org.scijava.command.Command;
import org.scijava.plugin.Plugin;

/** Plugins &gt; Piecewise Fit &gt; Teach Detector... */
@Plugin(type = Command.class, label = "Teach Detector...", visible = false, headless = true)
public final class TeachDetector extends TeachCommand {
  @Override
  public String purpose() {
    return "Teaches a detector your kind of image, in about a minute, from about 100 outlines. Every object must have an outline: in the whole image, or within the selection if it has one. Then choose the file as the Detector in Fit Jumps.";
  }

  /**
   * The user's next fit is most likely with this detector. A macro leaves the dialogs as they are.
   */
  @Override
  protected void taught(Path detector) {
    if (Interpreter.getInstance() == null) {
      CommandDialog.preset(FitJumps.class, "detector", detector.toAbsolutePath().toString());
    }
  }
}
