package org.piecewisefit.internal.workflow.options;

import ij.measure.Calibration;
import java.util.Collections;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.piecewisefit.settings.Polarity;
import org.piecewisefit.settings.Settings;

/** What the commands for 3D share of their options. */
public final class VolumeOptions {
  public static final String SLICE_SPACING = "Slice spacing";
  public static final String SLICE_SPACING_HELP =
      "The distance between slices, in the unit of the pixel size, in place of what the image says.";

  private VolumeOptions() {}

  /**
   * Gives a calibration the slice spacing of the option, and returns a warning if there may be
   * none.
   */
  public static List<String> setSpacing(Calibration scale, String text) {
    OptionValues.lengthUnlessAuto("slice-spacing", text, spacing -> scale.pixelDepth = spacing);
    // ImageJ stores no spacing of one, so that cannot be told from a missing one.
    return text.equalsIgnoreCase(OptionValues.AUTO) && scale.pixelDepth == 1
        ? Collections.singletonList(
            "The image may have no slice spacing, so 1 "
                + scale.getUnit()
                + " was used. If that is wrong, set slice-spacing.")
        : Collections.emptyList();
  }

  /** A warning for each option of the detector that is set, and that a start makes useless. */
  public static List<String> unusedWithStart(Settings settings) {
    return Stream.of(
            settings.polarity() != Polarity.AUTO ? "polarity" : "",
            settings.diameter().isPresent() ? "diameter" : "")
        .filter(key -> !key.isEmpty())
        .map(key -> key + " has no effect, since the start gives the objects.")
        .collect(Collectors.toList());
  }
}
