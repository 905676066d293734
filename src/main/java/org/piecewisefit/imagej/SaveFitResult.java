package org.piecewisefit.imagej;

import org.piecewisefit.internal.ui.commands.PlainCommand;
import org.piecewisefit.internal.ui.commands.Review;
import org.scijava.command.Command;
import org.scijava.plugin.Plugin;

/** Plugins &gt; Piecewise Fit &gt; Review &gt; Save Fit Result */
@Plugin(type = Command.class, label = "Save Fit Result", visible = false, headless = true)
public final class SaveFitResult extends PlainCommand {
  @Override
  public String purpose() {
    return "Writes the corrections of the active image into all files of the result that it was opened from.";
  }

  @Override
  public void run() {
    Review.of(image()).save();
  }
}
