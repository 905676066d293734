package org.piecewisefit.internal.ui.commands;

import ij.IJ;
import ij.ImagePlus;
import java.io.File;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import org.apache.commons.io.function.Uncheck;
import org.piecewisefit.internal.workflow.input.ImagePlanes;
import org.piecewisefit.internal.workflow.options.Option;
import org.piecewisefit.internal.workflow.run.LessonRun;
import org.piecewisefit.settings.TrainedDetector;
import org.scijava.plugin.Parameter;

/** Saves the taught detector with which the active image was fitted. */
public abstract class SaveDetectorCommand implements MenuCommand {
  @Parameter(
      label = "Save as",
      description = "The detector's file. An earlier detector there is replaced.",
      persist = false,
      style = "save")
  private File out;

  @Parameter private ImagePlus image;

  @Override
  public final List<Option> options() {
    return Option.of(this);
  }

  @Override
  public final void takeInput(ImagePlus active) {
    image = Windows.open(active);
    detector();
  }

  @Override
  public final Optional<File> proposal(Option option) {
    return Optional.of(Windows.freeFile(image, ".detector"));
  }

  @Override
  public final void check() {
    LessonRun.requireWritable(out);
  }

  @Override
  public final void run() {
    check();
    Uncheck.run(() -> detector().write(out.toPath()));
    Corrections fitted = new Corrections(image);
    Option.set(fitted.options, "detector", out.getAbsolutePath());
    fitted.options.remember(image, fitted.position.channel);
    saved(out.toPath());
    IJ.showStatus("Piecewise Fit: saved " + out);
  }

  /** Called once the file is written. */
  protected abstract void saved(Path detector);

  private TrainedDetector detector() {
    return new Corrections(image)
        .options
        .settings(new ImagePlanes(image))
        .build()
        .detector()
        .filter(detector -> !detector.equals(TrainedDetector.builtIn()))
        .orElseThrow(
            () ->
                new IllegalArgumentException(
                    "this image was not fitted with a taught detector: choose Teach and Fit Again first"));
  }
}
