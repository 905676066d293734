package org.piecewisefit.imagej;

import java.awt.Point;
import org.piecewisefit.internal.ui.commands.EditCommand;
import org.scijava.command.Command;
import org.scijava.plugin.Plugin;

/** Plugins &gt; Piecewise Fit &gt; Correct &gt; Add Fitted Object */
@Plugin(type = Command.class, label = "Add Fitted Object", visible = false, headless = true)
public final class AddFittedObject extends EditCommand {
  @Override
  public String purpose() {
    return "Adds the object under each point of the selection.";
  }

  @Override
  public void run() {
    for (Point point : points()) {
      correct(editor -> editor.add(point));
    }
  }
}
