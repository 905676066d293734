package org.piecewisefit.imagej;

import org.piecewisefit.internal.ui.commands.EditCommand;
import org.scijava.command.Command;
import org.scijava.plugin.Plugin;

/** Plugins &gt; Piecewise Fit &gt; Correct &gt; Split Fitted Object */
@Plugin(type = Command.class, label = "Split Fitted Object", visible = false, headless = true)
public final class SplitFittedObject extends EditCommand {
  @Override
  public String purpose() {
    return "Splits the fitted objects that the line selection crosses.";
  }

  @Override
  public void run() {
    correct(editor -> editor.split(line()));
  }
}
