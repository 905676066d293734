package org.piecewisefit.imagej;

import org.piecewisefit.internal.ui.commands.FigureCommand;
import org.scijava.command.Command;
import org.scijava.plugin.Plugin;

/** Plugins &gt; Piecewise Fit &gt; Plots and Figures &gt; Save Figure... */
@Plugin(type = Command.class, label = "Save Figure...", visible = false, headless = true)
public final class SaveFigure extends FigureCommand {
  @Override
  public String purpose() {
    return "Saves the plane as it is displayed as an SVG file, with its overlay as vector paths and text, and a scale bar.";
  }
}
