package org.piecewisefit.internal.ui.commands;

import ij.ImagePlus;
import ij.gui.Roi;
import java.io.File;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.stream.Stream;
import org.apache.commons.io.function.Uncheck;
import org.piecewisefit.internal.workflow.input.ImagePlanes;
import org.piecewisefit.internal.workflow.input.Planes;
import org.piecewisefit.internal.workflow.input.Position;
import org.piecewisefit.internal.workflow.input.Selection;
import org.piecewisefit.internal.workflow.options.OptionValues;
import org.piecewisefit.internal.workflow.rois.GivenOutlines;
import org.piecewisefit.internal.workflow.run.LessonRun;
import org.piecewisefit.result.Teaching;
import org.piecewisefit.settings.Model;
import org.piecewisefit.settings.Settings;

/** A lesson from the outlines of open images. */
final class OpenLesson {
  static final List<String> PLACES =
      Collections.unmodifiableList(Arrays.asList(OptionValues.AUTO, "overlay", "manager"));

  final LessonRun run;
  private final ShownOptions options;

  /** Prepares to read images as some options say, and to write the detector to a file. */
  OpenLesson(ShownOptions options, File file) {
    this.options = options;
    run = new LessonRun(file);
  }

  /**
   * Adds some planes of an image, with the outlines in one of the {@link #PLACES}, an open image or
   * a file.
   */
  void add(ImagePlus image, List<Position> positions, String place) {
    Planes planes = new ImagePlanes(image);
    Position first = positions.get(0);
    GivenOutlines outlines = outlines(image, first.channel, place);
    Roi roi = ObjectChoice.selection(image);
    // A click in the ROI Manager or on the overlay leaves one of the outlines selected.
    boolean isChecked =
        roi != null
            && roi.isArea()
            && outlines
                .rois(new Position(first.channel, image.getZ(), image.getT()))
                .values()
                .stream()
                .noneMatch(outline -> outline.getBounds().equals(roi.getBounds()));
    run.add(
        planes,
        options.channels(planes, first.channel).inColour(),
        positions,
        new Selection(planes, isChecked ? roi : null),
        outlines,
        at -> new CorrectedAreas(image, at).pixels());
  }

  /** Teaches, writes the file, and says in the log how it went. */
  Teaching teach(Settings settings) {
    Teaching taught =
        StatusBar.during("teaching", monitor -> Uncheck.get(() -> run.teach(settings, monitor)));
    Stream.concat(run.report(taught).stream(), taught.warnings().stream())
        .forEach(line -> Windows.log(line));
    return taught;
  }

  /** The outlines of a channel. It throws an {@code IllegalArgumentException} if there are none. */
  static GivenOutlines outlines(ImagePlus image, int channel, String place) {
    Planes planes = new ImagePlanes(image);
    if (PLACES.stream().noneMatch(place::equalsIgnoreCase)) {
      return ImageOpener.outlines(place, planes, Model.JUMP);
    }
    List<Roi> rois = new ArrayList<>();
    if (!place.equalsIgnoreCase("manager")) {
      rois.addAll(Overlays.outlines(image, channel));
    }
    if (!place.equalsIgnoreCase("overlay")) {
      rois.addAll(ManagedRois.all());
    }
    rois.removeIf(roi -> !roi.isArea());
    if (rois.isEmpty()) {
      throw new IllegalArgumentException(
          "the lesson has no objects: fit and correct the image, or draw outlines and add them to the ROI Manager");
    }
    return GivenOutlines.latest(rois, planes);
  }
}
