package org.piecewisefit.imagej;

import org.piecewisefit.internal.ui.commands.FolderCommand;
import org.piecewisefit.internal.ui.dialog.CommandDialog;
import org.scijava.command.Command;
import org.scijava.plugin.Plugin;

/** Plugins &gt; Piecewise Fit &gt; Fit Folder... */
@Plugin(type = Command.class, label = "Fit Folder...", visible = false, headless = true)
public final class FitFolder extends FolderCommand {

  /** These are most likely the next results to be opened. */
  @Override
  public void accepted() {
    CommandDialog.preset(OpenFitResult.class, "folder", results().getPath());
  }
}
