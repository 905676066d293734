package org.piecewisefit.imagej;

import org.piecewisefit.internal.ui.commands.EditCommand;
import org.scijava.command.Command;
import org.scijava.plugin.Plugin;

/** Plugins &gt; Piecewise Fit &gt; Correct &gt; Redo Fitted Edit */
@Plugin(type = Command.class, label = "Redo Fitted Edit", visible = false, headless = true)
public final class RedoFittedEdit extends EditCommand {
  @Override
  public String purpose() {
    return "Makes again what Undo Fitted Edit last took back.";
  }

  @Override
  public void run() {
    redo();
  }
}
