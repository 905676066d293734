package org.piecewisefit.internal.workflow.options;

import java.util.Arrays;
import java.util.List;
import java.util.stream.Collectors;

/** Picks the options that apply to a lesson, and words them for it. */
public final class LessonOptions {
  private LessonOptions() {}

  /** Those among all options of a command that have the given keys, and the detector. */
  public static List<Option> of(List<Option> all, String... keys) {
    return all.stream()
        .filter(
            option -> option.key().equals("detector") || Arrays.asList(keys).contains(option.key()))
        .map(LessonOptions::reworded)
        .collect(Collectors.toList());
  }

  private static Option reworded(Option option) {
    switch (option.key()) {
      case "detector":
        return option.reworded(
            "Go on from",
            "The file of an earlier detector, to teach it further. With default or network the lesson starts anew. The old score is this detector's.");
      case "channel":
        return option.reworded(
            option.label(),
            "The channel that the detector is to read; or all, or a list such as 1,3. An RGB image is read in colour.");
      case "roi":
        return option.reworded(
            "Checked part",
            "Learn only within the areas of a .roi, a zip or a GeoJSON file. Every object there must have an outline.");
      case "planes":
        return option.reworded(
            option.label(), "The plane that is shown, or all planes that have outlines.");
      default:
        return option;
    }
  }
}
