package org.piecewisefit.imagej;

import org.piecewisefit.internal.ui.commands.RefineCommand;
import org.scijava.command.Command;
import org.scijava.plugin.Plugin;

/** Plugins &gt; Piecewise Fit &gt; More Fits &gt; Refine Outlines... */
@Plugin(type = Command.class, label = "Refine Outlines...", visible = false, headless = true)
public final class RefineOutlines extends RefineCommand {

  @Override
  public String purpose() {
    return "Moves outlines that you have, from another tool or drawn by hand, to the true edges"
        + " of the active image. Each keeps its number and its name.";
  }
}
