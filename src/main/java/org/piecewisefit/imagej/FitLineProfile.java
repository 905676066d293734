package org.piecewisefit.imagej;

import org.piecewisefit.internal.ui.commands.LineCommand;
import org.scijava.command.Command;
import org.scijava.plugin.Plugin;

/** Plugins &gt; Piecewise Fit &gt; More Fits &gt; Fit Line Profile... */
@Plugin(type = Command.class, label = "Fit Line Profile...", visible = false, headless = true)
public final class FitLineProfile extends LineCommand {

  @Override
  public String purpose() {
    return "Finds the jumps and the kinks along the active image's line selection. A wide line"
        + " averages across its width.";
  }
}
