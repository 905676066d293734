package org.piecewisefit.imagej;

import java.nio.file.Path;
import org.piecewisefit.internal.ui.commands.RefitCommand;
import org.scijava.command.Command;
import org.scijava.plugin.Plugin;

/** Plugins &gt; Piecewise Fit &gt; Teach and Fit Again */
@Plugin(type = Command.class, label = "Teach and Fit Again", visible = false, headless = true)
public final class TeachAndFitAgain extends RefitCommand {
  @Override
  public String purpose() {
    return "Teaches a detector from the objects as you have corrected them, and fits the image with it. Your corrections stay.";
  }

  @Override
  protected void taught(Path detector) {
    FitJumps.offer(detector);
  }
}
