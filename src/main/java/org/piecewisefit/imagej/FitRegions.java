package org.piecewisefit.imagej;

import org.piecewisefit.internal.ui.commands.ImageCommand;
import org.piecewisefit.settings.Model;
import org.scijava.command.Command;
import org.scijava.plugin.Plugin;

/** Plugins &gt; Piecewise Fit &gt; More Fits &gt; Fit Regions... */
@Plugin(type = Command.class, label = "Fit Regions...", visible = false, headless = true)
public final class FitRegions extends ImageCommand {
  @Override
  protected Model model() {
    return Model.REGIONS;
  }

  @Override
  public String purpose() {
    return "Divides an image into smooth regions, such as grains, phases or terraces, and finds"
        + " where their borders meet. It fits the active image, within its selection.";
  }
}
