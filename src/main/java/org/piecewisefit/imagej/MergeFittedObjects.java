package org.piecewisefit.imagej;

import org.piecewisefit.internal.ui.commands.EditCommand;
import org.scijava.command.Command;
import org.scijava.plugin.Plugin;

/** Plugins &gt; Piecewise Fit &gt; Correct &gt; Merge Fitted Objects */
@Plugin(type = Command.class, label = "Merge Fitted Objects", visible = false, headless = true)
public final class MergeFittedObjects extends EditCommand {
  @Override
  public String purpose() {
    return "Merges the fitted objects that the line selection touches.";
  }

  @Override
  public void run() {
    correct(editor -> editor.merge(line()));
  }
}
