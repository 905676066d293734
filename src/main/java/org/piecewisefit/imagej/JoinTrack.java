package org.piecewisefit.imagej;

import org.piecewisefit.internal.ui.commands.JoinCommand;
import org.scijava.command.Command;
import org.scijava.plugin.Plugin;

/** Plugins &gt; Piecewise Fit &gt; Correct &gt; Join Track... */
@Plugin(type = Command.class, label = "Join Track...", visible = false, headless = true)
public final class JoinTrack extends JoinCommand {
  @Override
  public String purpose() {
    return "Has the selected object go on with a track of an earlier frame. Two objects of one frame that join one track are its daughters.";
  }
}
