package org.piecewisefit.internal.ui.commands;

import ij.ImagePlus;
import ij.gui.Roi;
import ij.measure.ResultsTable;
import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.Collection;
import java.util.Deque;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Stream;
import org.piecewisefit.internal.workflow.input.Position;

/**
 * The objects of some planes of one channel as they were before a change: their ROIs, their rows
 * and their options. It undoes that change.
 */
final class Snapshot {
  /** The properties of an image that hold its snapshots, the latest first. They are not saved. */
  private static final String UNDO = "piecewise-fit-undo";

  private static final String REDO = "piecewise-fit-redo";

  /** The most changes that can be taken back. */
  private static final int LEVELS = 50;

  private final ImagePlus image;
  private final int channel;
  private final Map<Position, List<Roi>> rois = new LinkedHashMap<>();

  /** By the title of each table that the change may touch, the rows of those planes. */
  private final Map<String, ResultsTable> rows = new LinkedHashMap<>();

  /** By key, the image's properties; null for one that it lacks. */
  private final Map<String, String> properties = new HashMap<>();

  private Snapshot(ImagePlus image, Collection<Position> planes, Collection<String> tables) {
    this.image = image;
    channel = planes.iterator().next().channel;
    Function<Position, List<Roi>> held = Overlays.fitted(image);
    planes.forEach(at -> rois.put(at, held.apply(at)));
    for (String title : tables) {
      TableWindow table = new TableWindow(title);
      rows.put(title, table.copy(table.rows(image.getTitle(), planes)));
    }
    Stream.of(ShownOptions.key(channel), Corrections.CORRECTED)
        .forEach(key -> properties.put(key, image.getProp(key)));
  }

  /**
   * Has the next undo restore some planes as they are now, before a change that has some options.
   */
  static void take(ImagePlus image, Collection<Position> planes, ShownOptions options) {
    Set<String> tables =
        new LinkedHashSet<>(
            Arrays.asList(TableWindow.forRows(options.table).title, TableWindow.SPOTS));
    ShownOptions.remembered(image, planes.iterator().next().channel)
        .ifPresent(earlier -> tables.add(TableWindow.forRows(earlier.table).title));
    History history = history(image, UNDO);
    history.snapshots.push(new Snapshot(image, planes, tables));
    if (history.snapshots.size() > LEVELS) {
      history.snapshots.removeLast();
    }
    image.setProperty(REDO, null);
  }

  /** Takes back the last change of an image that still holds. */
  static void undo(ImagePlus image) {
    move(image, UNDO, REDO, "there is no correction to undo");
  }

  /** Makes again the change that was last taken back. */
  static void redo(ImagePlus image) {
    move(image, REDO, UNDO, "there is no correction to redo");
  }

  static boolean canUndo(ImagePlus image) {
    return !history(image, UNDO).snapshots.isEmpty();
  }

  private static void move(ImagePlus image, String from, String to, String ifNone) {
    Snapshot other = history(image, from).snapshots.poll();
    if (other == null) {
      throw new IllegalArgumentException(ifNone);
    }
    history(image, to)
        .snapshots
        .push(new Snapshot(image, other.rois.keySet(), other.rows.keySet()));
    other.restore();
    Review.changed(image);
  }

  private static History history(ImagePlus image, String key) {
    if (image.getProperty(key) == null) {
      image.setProperty(key, new History());
    }
    return (History) image.getProperty(key);
  }

  private void restore() {
    Optional<ShownOptions> undone = ShownOptions.remembered(image, channel);
    properties.forEach(image::setProp);
    ShownOptions options = ShownOptions.remembered(image, channel).orElseGet(undone::get);
    rows.forEach(
        (title, earlier) -> {
          TableWindow table = new TableWindow(title);
          int before = table.table.size();
          table.delete(table.rows(image.getTitle(), rois.keySet()));
          table.append(earlier);
          if (before + table.table.size() > 0) {
            table.show();
          }
        });
    rois.forEach((at, held) -> new PlaneDisplay(image, at, options).restore(held));
    TrackDisplay.update(image, channel, options);
  }

  private static final class History {
    final Deque<Snapshot> snapshots = new ArrayDeque<>();
  }
}
