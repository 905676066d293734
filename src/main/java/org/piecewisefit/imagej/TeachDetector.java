package org.piecewisefit.imagej;

import java.nio.file.Path;
import org.piecewisefit.internal.ui.commands.TeachCommand;
import org.scijava.command.Command;
import org.scijava.plugin.Plugin;

/** Plugins &gt; Piecewise Fit &gt; Teach Detector... */
@Plugin(type = Command.class, label = "Teach Detector...", visible = false, headless = true)
public final class TeachDetector extends TeachCommand {
  @Override
  public String purpose() {
    return "Teaches a detector your kind of image, from a dozen outlines or more. Within a selection, every object must have one. Then choose the file as the Detector in Fit Jumps.";
  }

  @Override
  protected void taught(Path detector) {
    FitJumps.offer(detector);
  }
}
