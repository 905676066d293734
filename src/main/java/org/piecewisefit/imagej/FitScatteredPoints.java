package org.piecewisefit.imagej;

import org.piecewisefit.internal.ui.commands.TableCommand;
import org.scijava.command.Command;
import org.scijava.plugin.Plugin;

/** Plugins &gt; Piecewise Fit &gt; More Fits &gt; Fit Scattered Points... */
@Plugin(type = Command.class, label = "Fit Scattered Points...", visible = false, headless = true)
public final class FitScatteredPoints extends TableCommand {

  @Override
  public String purpose() {
    return "Fits a table of x, y and a value, and opens the result as an image with its curves."
        + " Lengths are in pixels of that image before it is enlarged.";
  }
}
