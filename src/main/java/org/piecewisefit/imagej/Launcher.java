package org.piecewisefit.imagej;

import ij.IJ;
import ij.ImagePlus;
import ij.Macro;
import ij.WindowManager;
import ij.macro.Interpreter;
import ij.plugin.PlugIn;
import ij.plugin.frame.Recorder;
import java.io.UncheckedIOException;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.CancellationException;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.piecewisefit.internal.ui.commands.MenuCommand;
import org.piecewisefit.internal.ui.dialog.CommandDialog;
import org.piecewisefit.internal.workflow.options.MacroLine;
import org.piecewisefit.internal.workflow.text.ErrorMessages;
import org.scijava.plugin.Plugin;

/**
 * Runs the commands from the menu and from macros, in Fiji and in plain ImageJ alike.
 *
 * <p>Fiji could launch them itself. But it would run them on another thread, where batch mode's
 * image is not the active one, and would open a dialog for every key that a macro leaves out.
 */
public final class Launcher implements PlugIn {
  private static final String TITLE = "Piecewise Fit";

  private static List<Supplier<MenuCommand>> commands() {
    return Arrays.asList(
        FitJumps::new,
        FitJumps3D::new,
        FitRegions::new,
        Fit3Corner::new,
        FitCreases::new,
        RefineOutlines::new,
        FitLineProfile::new,
        FitScatteredPoints::new,
        FitFolder::new,
        AddFittedObject::new,
        DeleteFittedObject::new,
        SplitFittedObject::new,
        MergeFittedObjects::new,
        UndoFittedEdit::new,
        RedoFittedEdit::new,
        TeachDetector::new,
        TeachAndFitAgain::new,
        SaveDetector::new,
        CorrectionTool::new,
        CutTrack::new,
        JoinTrack::new,
        OpenFitResult::new,
        NextFitResult::new,
        PreviousFitResult::new,
        SaveFitResult::new,
        SaveFigure::new,
        PlotOutline::new,
        PlotTrack::new,
        OpenSample::new);
  }

  /**
   * Runs a command where ImageJ's {@code run} cannot, as under {@code java.awt.headless=true}:
   * {@code call("org.piecewisefit.imagej.Launcher.run", "Fit Jumps...", "upsample=4")}.
   *
   * @param label the command's label in the menu
   * @param options as in a macro's {@code run}
   */
  public static void run(String label, String options) {
    launch(label, Optional.of(options));
  }

  /** Runs the command with the given label, as {@code plugins.config} asks. */
  @Override
  public void run(String label) {
    // A macro or a script passes no options if it has none. The thread's name does not tell, since
    // Fiji reuses threads.
    boolean scripted =
        Stream.of(new Throwable().getStackTrace())
            .anyMatch(
                frame ->
                    frame.getClassName().equals("ij.IJ") && frame.getMethodName().equals("run"));
    String options = Macro.getOptions();
    launch(label, Optional.ofNullable(options == null && scripted ? "" : options));
  }

  private static void launch(String label, Optional<String> options) {
    ImagePlus image = WindowManager.getCurrentImage();
    Supplier<MenuCommand> ready =
        () -> {
          MenuCommand command =
              find(label)
                  .orElseThrow(() -> new IllegalArgumentException("there is no such command"));
          command.takeInput(image);
          return command;
        };
    try {
      MenuCommand command = ready.get();
      if (options.isPresent() || command.options().isEmpty()) {
        MacroLine.apply(options.orElse(""), command.options());
        command.run();
      } else {
        new CommandDialog(label, ready, image).ask().orElseThrow(CancellationException::new).run();
      }
    } catch (CancellationException e) {
      Recorder.setCommand(null);
      IJ.showStatus(TITLE + ": cancelled");
    } catch (IllegalArgumentException | UncheckedIOException | OutOfMemoryError e) {
      Recorder.setCommand(null);
      boolean onImage = image != null && find(label).flatMap(MenuCommand::previewJob).isPresent();
      String input = onImage ? " (" + image.getTitle() + ")" : "";
      refuse(label.replace("...", "") + input + ": " + ErrorMessages.cause(e));
    }
  }

  private static Optional<MenuCommand> find(String label) {
    return commands().stream()
        .map(Supplier::get)
        .filter(command -> command.getClass().getAnnotation(Plugin.class).label().equals(label))
        .findFirst();
  }

  /** Shows an error and stops the macro. With no main window it opens no dialog. */
  private static void refuse(String message) {
    Interpreter macro = Interpreter.getInstance();
    if (IJ.getInstance() == null && macro != null) {
      IJ.log(message);
      macro.setIgnoreErrors(true);
      macro.abort(message);
    } else {
      IJ.error(TITLE, message);
    }
  }
}
