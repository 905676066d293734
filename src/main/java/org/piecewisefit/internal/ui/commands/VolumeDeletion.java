package org.piecewisefit.internal.ui.commands;

import ij.ImagePlus;
import ij.gui.Roi;
import ij.measure.ResultsTable;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import org.piecewisefit.internal.workflow.input.ImagePlanes;
import org.piecewisefit.internal.workflow.input.Position;
import org.piecewisefit.internal.workflow.rois.ObjectRois;
import org.piecewisefit.internal.workflow.run.TrackRequest;
import org.piecewisefit.internal.workflow.run.Tracker;
import org.piecewisefit.internal.workflow.text.Formats;

/**
 * Deletes objects of a fit in 3D: their sections in the overlay, their rows, and their labels. The
 * summary and the tracks follow.
 */
final class VolumeDeletion {
  /** The kind of the ROIs that are sections of surfaces. */
  static final String SECTIONS = "sections";

  /** The property of an image that holds the title of the table with its rows. */
  static final String TABLE = "piecewise-fit-volumes";

  /** The property that holds the longest step of its tracks, if it has any. */
  static final String MAX_STEP = "piecewise-fit-volume-step";

  private final ImagePlus image;
  private final Position frame;
  private final String tag;
  private final Set<Integer> numbers;
  private final Set<String> names;

  private VolumeDeletion(ImagePlus image, Position frame, List<Roi> sections) {
    this.image = image;
    this.frame = frame;
    tag = Overlays.tag(SECTIONS, frame);
    numbers = sections.stream().map(ObjectRois::number).collect(Collectors.toSet());
    names = sections.stream().map(Roi::getName).collect(Collectors.toSet());
  }

  /**
   * Deletes the objects whose sections in the slice that is shown pass a test. Returns whether
   * there were any.
   */
  static boolean delete(ImagePlus image, Predicate<Roi> test) {
    Position frame = new Position(image.getC(), 1, image.getT());
    List<Roi> sections = ObjectChoice.objects(image);
    sections.removeIf(
        test.negate().or(roi -> !Overlays.tag(SECTIONS, frame).equals(Overlays.tagOf(roi))));
    if (!sections.isEmpty()) {
      image.deleteRoi();
      History.of(image).add(new VolumeDeletion(image, frame, sections).remove());
    }
    return !sections.isEmpty();
  }

  /**
   * Links the objects whose sections the overlay holds, and shows their tracks; or takes the tails
   * away if they are not tracked.
   */
  static void showTracks(ImagePlus image, int channel) {
    TableWindow table = table(image);
    TrackDisplay.update(
        image,
        channel,
        Optional.ofNullable(image.getProp(MAX_STEP))
            .map(step -> new TrackRequest(Double.parseDouble(step), false, false))
            .map(
                request ->
                    new Tracker(new ImagePlanes(image), true, request, Collections.emptyList())),
        Overlays.held(image, SECTIONS),
        table,
        at -> table.rowsIn3D(image.getTitle(), at));
  }

  private History.Step remove() {
    List<Roi> all = Overlays.tagged(image, tag);
    Map<Boolean, List<Roi>> isGone =
        all.stream().collect(Collectors.partitioningBy(roi -> names.contains(roi.getName())));
    TableWindow table = table(image);
    int[] rows = table.lastRows(table.rowsIn3D(image.getTitle(), frame), numbers);
    ResultsTable removed = table.copy(rows);
    table.delete(rows);
    show(isGone.get(false), Collections.emptyList(), table);
    return () -> {
      TableWindow present = table(image);
      present.append(removed);
      show(all, Overlays.whole(isGone.get(true)), present);
      return this::remove;
    };
  }

  private void show(List<Roi> rois, List<Roi> restored, TableWindow table) {
    Overlays.replace(image, tag, rois);
    table.show();
    Overlays.forEachSlice(
        image, frame, restored, (at, own) -> LabelWindow.replace(image, at, numbers, own));
    showTracks(image, frame.channel);
    Set<Integer> present =
        Overlays.whole(rois).stream().map(ObjectRois::number).collect(Collectors.toSet());
    new SummaryTable(image)
        .updateIn3D(
            frame,
            table,
            table.lastRows(table.rowsIn3D(image.getTitle(), frame), present),
            present.size());
    Windows.report(
        image.getTitle(), Formats.count(present.size(), "object"), Collections.emptyList());
  }

  private static TableWindow table(ImagePlus image) {
    return TableWindow.forVolumes(
        Optional.ofNullable(image.getProp(TABLE)).orElse(TableWindow.VOLUMES));
  }
}
