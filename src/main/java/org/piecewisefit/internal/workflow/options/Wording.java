package org.piecewisefit.internal.workflow.options;

/** The words for the options that mean something else in 3D, or in a lesson. */
final class Wording {
  private Wording() {}

  static Option of(Option option, Scope.Kind kind) {
    return kind == Scope.Kind.VOLUME
        ? forVolumes(option)
        : kind == Scope.Kind.LESSON ? forLessons(option) : option;
  }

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
        return option;
    }
  }

  private static Option forLessons(Option option) {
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
      case "start":
        return option.reworded("Outlines", option.description().replace("Refine the", "The true"));
      case "planes":
        return option.reworded(
            option.label(), "The plane that is shown, or all planes that have outlines.");
      default:
        return option;
    }
  }
}
