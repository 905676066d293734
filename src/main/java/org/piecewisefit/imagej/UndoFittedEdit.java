package org.piecewisefit.imagej;

import org.piecewisefit.internal.ui.commands.EditCommand;
import org.scijava.command.Command;
import org.scijava.plugin.Plugin;

/** Plugins &gt; Piecewise Fit &gt; Correct &gt; Undo Fitted Edit */
@Plugin(type = Command.class, label = "Undo Fitted Edit", visible = false, headless = true)
public final class UndoFittedEdit extends EditCommand {
  @Override
  public String purpose() {
    return "Takes back the last correction or fit of the active image.";
  }

  @Override
  public void run() {
    undo();
  }
}
