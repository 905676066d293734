package org.piecewisefit.internal.workflow.options;

import ij.measure.Calibration;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Objects;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.piecewisefit.settings.Polarity;
import org.piecewisefit.settings.Settings;

/** Picks the options that apply to a fit in 3D, and words them for it. */
public final class VolumeOptions {
  public static final String SLICE_SPACING = "Slice spacing";
  public static final String SLICE_SPACING_HELP =
      "The distance between slices, in the unit of the pixel size, in place of what the image says.";

  private static final List<String> UNCHANGED =
      Arrays.asList(
          "slice-spacing",
          "detector",
          "split",
          "diameter",
          "exclude-edges",
          "exclude-sides",
          "measure",
          "track",
          "max-step",
          "ctc",
          "reconstruction",
          "series",
          "pixel-size",
          "roi",
          "threads",
          "numbers",
          "labels",
          "table",
          "keep-active");

  private VolumeOptions() {}

  public static List<Option> of(List<Option> all) {
    return all.stream()
        .map(VolumeOptions::forVolumes)
        .filter(Objects::nonNull)
        .collect(Collectors.toList());
  }

  /**
   * Gives a calibration the slice spacing of the option, and returns a warning if there may be
   * none.
   */
  public static List<String> setSpacing(Calibration scale, String text) {
    OptionValues.unlessAuto(
        "slice-spacing",
        text,
        spacing -> {
          if (!(spacing > 0 && Double.isFinite(spacing))) {
            throw OptionValues.invalid("slice-spacing", "above 0", text);
          }
          scale.pixelDepth = spacing;
        });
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

  /** The option as it applies; null if it does not. */
  private static Option forVolumes(Option option) {
    switch (option.key()) {
      case "channel":
        return option.reworded(
            option.label(),
            "The one channel to fit, counted from 1. All of its frames are fitted.");
      case "polarity":
        return option.reworded(option.label(), option.description() + " A stack cannot have both.");
      case "start":
        return option.reworded(
            option.label(),
            "Refine the objects of a label stack or a mask that has the image's slices.");
      case "min-size":
        return option.reworded("Least volume", "Objects with a smaller volume are dropped.");
      case "max-size":
        return option.reworded("Greatest volume", "Objects with a larger volume are dropped.");
      case "size-unit":
        return option.reworded(
            "Volumes are in",
            "The unit of the least and the greatest volume: voxels, or the image's unit cubed.");
      case "min-circularity":
        return option.reworded(
            "Least sphericity", "Objects with a lower sphericity are dropped. It is 1 for a ball.");
      case "summarize":
        return option.reworded(
            option.label(),
            "Make a table with one row for each frame: the count, the total volume and more.");
      case "upsample":
        return option.reworded(
            option.label(),
            "How many times narrower than a pixel the reconstruction's cubic voxels are.");
      default:
        return UNCHANGED.contains(option.key()) ? option : null;
    }
  }
}
