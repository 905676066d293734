package org.piecewisefit.imagej;

import ij.ImagePlus;
import java.io.File;
import java.nio.file.Files;
import java.util.List;
import org.apache.commons.io.function.IORunnable;
import org.apache.commons.io.function.Uncheck;
import org.piecewisefit.internal.ui.commands.MenuCommand;
import org.piecewisefit.internal.ui.commands.Review;
import org.piecewisefit.internal.workflow.options.Option;
import org.scijava.command.Command;
import org.scijava.plugin.Parameter;
import org.scijava.plugin.Plugin;

/** Plugins &gt; Piecewise Fit &gt; Review &gt; Open Fit Result... */
@Plugin(type = Command.class, label = "Open Fit Result...", visible = false, headless = true)
public final class OpenFitResult implements MenuCommand {
  @Parameter(
      label = "Results",
      description = "One result's folder, or the folder that holds those of a batch.",
      style = "directory",
      persist = false)
  private File folder;

  @Override
  public String purpose() {
    return "Shows an image with the objects of its stored result, ready to be corrected. In a folder of results, those with the most flags come first, and Page Down and Page Up step through them.";
  }

  @Override
  public List<Option> options() {
    return Option.of(this);
  }

  @Override
  public void takeInput(ImagePlus active) {
    // The result is an option, so there is nothing to take.
  }

  @Override
  public void check() {
    if (folder == null || !Files.isDirectory(folder.toPath())) {
      throw new IllegalArgumentException("folder must be a result, or a folder of results");
    }
  }

  @Override
  public void run() {
    check();
    IORunnable job = () -> Review.open(folder.toPath());
    Uncheck.run(job);
  }
}
