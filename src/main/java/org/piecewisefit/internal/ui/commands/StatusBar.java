package org.piecewisefit.internal.ui.commands;

import ij.IJ;
import java.util.function.Function;
import org.piecewisefit.settings.Monitor;

/** Shows progress in ImageJ's bar, and cancels on Escape. */
final class StatusBar implements Monitor {
  private StatusBar() {}

  /** Fits while the bar shows it. */
  static <T> T during(Function<Monitor, T> work) {
    return during("fitting", work);
  }

  /** Does some work, which a word describes, while the bar shows it. */
  static <T> T during(String activity, Function<Monitor, T> work) {
    IJ.resetEscape();
    IJ.showStatus("Piecewise Fit: " + activity + " (Escape stops)");
    try {
      return work.apply(new StatusBar());
    } finally {
      IJ.showProgress(1.0);
    }
  }

  @Override
  public void progress(double share) {
    IJ.showProgress(Math.min(share, 0.99));
  }

  @Override
  public boolean isCancelled() {
    return IJ.escapePressed();
  }
}
