package org.piecewisefit.imagej;

import org.piecewisefit.internal.ui.commands.ImageCommand;
import org.piecewisefit.settings.Model;
import org.scijava.command.Command;
import org.scijava.plugin.Plugin;

/** Plugins &gt; Piecewise Fit &gt; More Fits &gt; Fit Creases... */
@Plugin(type = Command.class, label = "Fit Creases...", visible = false, headless = true)
public final class FitCreases extends ImageCommand {
  @Override
  protected Model model() {
    return Model.CREASE;
  }

  @Override
  public String purpose() {
    return "Finds the ridges or the valleys along which two or three smooth surfaces meet with"
        + " no jump, as in a height map. It fits the active image, within its selection.";
  }
}
