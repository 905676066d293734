package org.piecewisefit.imagej;

import org.piecewisefit.internal.ui.commands.EditCommand;
import org.scijava.command.Command;
import org.scijava.plugin.Plugin;

/** Plugins &gt; Piecewise Fit &gt; Correct &gt; Delete Fitted Object */
@Plugin(type = Command.class, label = "Delete Fitted Object", visible = false, headless = true)
public final class DeleteFittedObject extends EditCommand {
  @Override
  public String purpose() {
    return "Deletes the fitted objects within an area selection, or under each point of a point selection.";
  }

  @Override
  public void run() {
    delete();
  }
}
