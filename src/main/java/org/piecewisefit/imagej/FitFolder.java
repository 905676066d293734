package org.piecewisefit.imagej;

import org.piecewisefit.internal.io.batch.Subcommand;
import org.piecewisefit.internal.ui.commands.FolderCommand;
import org.scijava.command.Command;
import org.scijava.plugin.Plugin;

/** Plugins &gt; Piecewise Fit &gt; Fit Folder... */
@Plugin(type = Command.class, label = "Fit Folder...", visible = false, headless = true)
public final class FitFolder extends FolderCommand {
  @Override
  public Subcommand withDefaults() {
    return new FitFolder();
  }
}
