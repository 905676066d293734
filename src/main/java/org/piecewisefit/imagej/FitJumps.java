package org.piecewisefit.imagej;

import ij.macro.Interpreter;
import java.nio.file.Path;
import org.piecewisefit.internal.ui.commands.ImageCommand;
import org.piecewisefit.internal.ui.dialog.CommandDialog;
import org.piecewisefit.settings.Model;
import org.scijava.command.Command;
import org.scijava.plugin.Plugin;

/** Plugins &gt; Piecewise Fit &gt; Fit Jumps... */
@Plugin(type = Command.class, label = "Fit Jumps...", visible = false, headless = true)
public final class FitJumps extends ImageCommand {
  @Override
  protected Model model() {
    return Model.JUMP;
  }

  /** A folder is most likely to be fitted as the last image was. */
  @Override
  public void accepted() {
    handOn((key, text) -> CommandDialog.preset(FitFolder.class, key, text));
  }

  /**
   * The user's next fit is most likely with a detector that they have just made. A macro leaves the
   * dialogs as they are.
   */
  static void offer(Path detector) {
    if (Interpreter.getInstance() == null) {
      CommandDialog.preset(FitJumps.class, "detector", detector.toAbsolutePath().toString());
    }
  }

  @Override
  public String purpose() {
    return "Outlines objects against a background, or the two sides of an edge, to a fraction of a"
        + " pixel. It fits the active image, within its selection if it has one.";
  }
}
