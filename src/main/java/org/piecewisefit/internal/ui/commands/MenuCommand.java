package org.piecewisefit.internal.ui.commands;

import ij.ImagePlus;
import ij.gui.Overlay;
import ij.gui.Roi;
import java.io.File;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import org.piecewisefit.internal.workflow.options.Option;
import org.piecewisefit.internal.workflow.run.LastFit;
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

  /** The file with which a dialog's field starts. A folder that was given earlier comes first. */
  default Optional<File> proposal(Option option) {
    return Optional.empty();
  }

  /** How a dialog lists one of an option's values. */
  default String caption(Option option, String value) {
    return value;
  }

  /** Lines for the top of its dialog: what it will work on, and what to beware of. */
  default List<String> notices() {
    return Collections.emptyList();
  }

  /**
   * Whether its dialog shows an option at all, for this input. One that is not shown has its
   * default.
   */
  default boolean applies(Option option) {
    return true;
  }

  /** Called when the user has accepted its dialog. */
  default void accepted() {}

  /** Whether a dialog leaves an option to its second view. */
  default boolean isExpert(Option option) {
    return option.isExpert();
  }

  /** Takes the active image, which may be null, as its input. */
  void takeInput(ImagePlus active);

  /** Checks the options, without fitting. */
  void check();

  /** The curves that the options would give, if the command draws on the active image. */
  default Optional<PreviewJob> previewJob() {
    return Optional.empty();
  }

  /** Lets it share a fit with the other commands of one dialog. */
  default void share(LastFit last) {}

  /** Fits for a preview, and changes nothing. */
  interface PreviewJob {
    /** Returns the preview. Meanwhile it may pass on outlines that stand in for it. */
    Preview draw(Monitor monitor, Consumer<Overlay> early);
  }

  /** What a fit would draw, and a few words on it. */
  final class Preview {
    public final Overlay overlay = new Overlay();
    public final String summary;

    Preview(List<Roi> rois, String summary) {
      rois.forEach(overlay::add);
      this.summary = summary;
    }
  }
}
