package org.piecewisefit.internal.show;

import ij.ImagePlus;
import ij.gui.Overlay;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import org.piecewisefit.internal.options.Option;
import org.piecewisefit.settings.Monitor;
import org.scijava.command.Command;

/**
 * A command that the menu, its dialog and macros can run. Its methods throw an {@code
 * IllegalArgumentException}, whose message is for the user, if an input or an option is wrong.
 */
public interface MenuCommand extends Command {
  /** What the command is for, in a sentence or two. */
  String purpose();

  /** The options that have a meaning for it. */
  List<Option> options();

  /** Values that a dialog can offer for an option that takes others too. */
  default List<String> suggestions(Option option) {
    return Collections.emptyList();
  }

  /** Takes the active image, which may be null, as its input. */
  void takeInput(ImagePlus active);

  /** Checks the options, without fitting. */
  void check();

  /** The curves that the options would give, if the command draws on the active image. */
  default Optional<PreviewJob> previewJob() {
    return Optional.empty();
  }

  /** Fits for a preview, and changes nothing. */
  interface PreviewJob {
    Overlay draw(Monitor monitor);
  }
}
