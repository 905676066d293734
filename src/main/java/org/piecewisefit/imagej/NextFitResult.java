package org.piecewisefit.imagej;

import org.piecewisefit.internal.ui.commands.PlainCommand;
import org.piecewisefit.internal.ui.commands.Review;
import org.scijava.command.Command;
import org.scijava.plugin.Plugin;

/** Plugins &gt; Piecewise Fit &gt; Review &gt; Next Fit Result */
@Plugin(type = Command.class, label = "Next Fit Result", visible = false, headless = true)
public final class NextFitResult extends PlainCommand {
  @Override
  public String purpose() {
    return "Opens the next result of the folder, in place of this one.";
  }

  @Override
  public void run() {
    Review.of(image()).step(1);
  }
}
