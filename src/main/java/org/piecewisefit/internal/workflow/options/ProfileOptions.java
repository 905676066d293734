package org.piecewisefit.internal.workflow.options;

import static org.piecewisefit.internal.workflow.options.OptionValues.AUTO;

import org.piecewisefit.internal.workflow.text.Formats;
import org.piecewisefit.settings.Breaks;
import org.piecewisefit.settings.Settings;
import org.scijava.plugin.Parameter;

/** The options of the commands that fit a profile. Their pixels are the steps between samples. */
public class ProfileOptions extends DataOptions {
  @Parameter(
      label = "Breaks are",
      description = "kinks: only the slope changes. jumps: the value does. auto: either.",
      choices = {AUTO, "kinks", "jumps"},
      persist = false)
  private String breaks = Formats.of(Settings.defaults().breaks());

  @Parameter(
      label = "Number of breaks",
      description = "How many breaks to fit; auto finds all that stand out from the noise.",
      persist = false)
  private String count = AUTO;

  @Override
  public Settings.Builder settings() {
    Settings.Builder builder =
        super.settings().breaks(OptionValues.constant("breaks", breaks, Breaks.class));
    OptionValues.wholeUnlessAuto("count", count, builder::count);
    return builder;
  }
}
