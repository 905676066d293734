package org.piecewisefit.imagej;

import java.nio.file.Path;
import org.piecewisefit.internal.ui.commands.SaveDetectorCommand;
import org.scijava.command.Command;
import org.scijava.plugin.Plugin;

/** Plugins &gt; Piecewise Fit &gt; Save Detector... */
@Plugin(type = Command.class, label = "Save Detector...", visible = false, headless = true)
public final class SaveDetector extends SaveDetectorCommand {
  @Override
  public String purpose() {
    return "Saves the detector that Teach and Fit Again made, for other images, folders and colleagues.";
  }

  @Override
  protected void saved(Path detector) {
    FitJumps.offer(detector);
  }
}
