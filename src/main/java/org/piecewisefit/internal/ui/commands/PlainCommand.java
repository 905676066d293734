package org.piecewisefit.internal.ui.commands;

import ij.ImagePlus;
import java.util.Collections;
import java.util.List;
import org.piecewisefit.internal.workflow.options.Option;
import org.scijava.plugin.Parameter;

/** A command on the active image that has no options. */
public abstract class PlainCommand implements MenuCommand {
  @Parameter private ImagePlus image;

  @Override
  public final List<Option> options() {
    return Collections.emptyList();
  }

  @Override
  public final void takeInput(ImagePlus active) {
    image = Windows.open(active);
  }

  @Override
  public final void check() {
    image();
  }

  /** The active image. It throws an {@code IllegalArgumentException} if that has been closed. */
  protected final ImagePlus image() {
    return Windows.open(image);
  }
}
