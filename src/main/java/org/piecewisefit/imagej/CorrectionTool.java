package org.piecewisefit.imagej;

import ij.Executer;
import ij.IJ;
import ij.ImagePlus;
import ij.gui.Toolbar;
import java.util.Collections;
import java.util.List;
import org.piecewisefit.internal.ui.commands.MenuCommand;
import org.piecewisefit.internal.ui.commands.MouseTool;
import org.piecewisefit.internal.workflow.options.Option;
import org.scijava.command.Command;
import org.scijava.plugin.Plugin;

/** Plugins &gt; Piecewise Fit &gt; Correction Tool */
@Plugin(type = Command.class, label = "Correction Tool", visible = false, headless = false)
public final class CorrectionTool implements MenuCommand {
  @Override
  public String purpose() {
    return "Puts the tool that corrects objects into the toolbar.";
  }

  @Override
  public List<Option> options() {
    return Collections.emptyList();
  }

  @Override
  public void takeInput(ImagePlus active) {
    // It has no input.
  }

  @Override
  public void check() {
    if (IJ.getInstance() == null) {
      throw new IllegalArgumentException("there is no toolbar without ImageJ's main window");
    }
  }

  @Override
  public void run() {
    check();
    MouseTool tool = new MouseTool();
    Toolbar.addPlugInTool(tool);
    Executer.addCommandListener(tool);
  }
}
