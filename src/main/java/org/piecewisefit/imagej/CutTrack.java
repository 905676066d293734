package org.piecewisefit.imagej;

import org.piecewisefit.internal.ui.commands.EditCommand;
import org.scijava.command.Command;
import org.scijava.plugin.Plugin;

/** Plugins &gt; Piecewise Fit &gt; Correct &gt; Cut Track */
@Plugin(type = Command.class, label = "Cut Track", visible = false, headless = true)
public final class CutTrack extends EditCommand {
  @Override
  public String purpose() {
    return "Has the selected object begin a new track.";
  }

  @Override
  public void run() {
    cutTrack();
  }
}
