package org.piecewisefit.imagej;

import java.util.List;
import org.piecewisefit.internal.ui.commands.ImageCommand;
import org.piecewisefit.settings.Model;
import org.scijava.command.Command;
import org.scijava.plugin.Plugin;

/** Plugins &gt; Piecewise Fit &gt; Fit 3-Corner... */
@Plugin(type = Command.class, label = "Fit 3-Corner...", visible = false, headless = true)
public final class Fit3Corner extends ImageCommand {
  @Override
  protected Model model() {
    return Model.THREE_CORNER;
  }

  @Override
  public List<String> notices() {
    List<String> lines = super.notices();
    lines.add("Select the part of the image round one junction. For several, use Fit Regions.");
    return lines;
  }

  @Override
  public String purpose() {
    return "Fits three regions that meet in a point, and measures the angles there. Select the"
        + " part of the active image around one such point.";
  }
}
