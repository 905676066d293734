package org.piecewisefit.imagej;

import org.piecewisefit.internal.ui.commands.OutlinePlots;
import org.piecewisefit.internal.ui.commands.PlainCommand;
import org.scijava.command.Command;
import org.scijava.plugin.Plugin;

/** Plugins &gt; Piecewise Fit &gt; Plots and Figures &gt; Plot Outline */
@Plugin(type = Command.class, label = "Plot Outline", visible = false, headless = true)
public final class PlotOutline extends PlainCommand {
  @Override
  public String purpose() {
    return "Plots the curvature and the brightness along the outline of the selected object.";
  }

  @Override
  public void run() {
    OutlinePlots.show(image());
  }
}
