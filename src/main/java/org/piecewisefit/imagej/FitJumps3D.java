package org.piecewisefit.imagej;

import org.piecewisefit.internal.ui.commands.VolumeCommand;
import org.scijava.command.Command;
import org.scijava.plugin.Plugin;

/** Plugins &gt; Piecewise Fit &gt; More Fits &gt; Fit Jumps in 3D... */
@Plugin(type = Command.class, label = "Fit Jumps in 3D...", visible = false, headless = true)
public class FitJumps3D extends VolumeCommand {
  @Override
  public String purpose() {
    return "Fits a smooth surface to each object of the active stack, and measures its volume. It fits every frame, within the selection if there is one.";
  }
}
