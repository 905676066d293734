package org.piecewisefit.imagej;

import org.piecewisefit.internal.ui.commands.TrackPlotCommand;
import org.scijava.command.Command;
import org.scijava.plugin.Plugin;

/** Plugins &gt; Piecewise Fit &gt; Plots and Figures &gt; Plot Track */
@Plugin(type = Command.class, label = "Plot Track", visible = false, headless = true)
public final class PlotTrack extends TrackPlotCommand {
  @Override
  public String purpose() {
    return "Plots any column of the selected object's track against time. After a fit with edge motion it also opens kymographs of the outline.";
  }
}
