package org.piecewisefit.internal.ui.commands;

import ij.ImagePlus;
import ij.gui.Roi;
import ij.measure.ResultsTable;
import java.util.Arrays;
import java.util.Collection;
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
final class Snapshot implements History.Step {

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
    Stream.concat(
            Stream.of(ShownOptions.key(channel), Corrections.CORRECTED),
            planes.stream().map(CorrectedAreas::key))
        .forEach(key -> properties.put(key, image.getProp(key)));
  }

  /**
   * Has the next undo restore some planes as they are now, before a change that has some options.
   */
  static void keep(ImagePlus image, Collection<Position> planes, ShownOptions options) {
    Set<String> tables =
        new LinkedHashSet<>(
            Arrays.asList(TableWindow.forRows(options.table).title, TableWindow.SPOTS));
    ShownOptions.remembered(image, planes.iterator().next().channel)
        .ifPresent(earlier -> tables.add(TableWindow.forRows(earlier.table).title));
    History.of(image).add(new Snapshot(image, planes, tables));
  }

  @Override
  public History.Step take() {
    Snapshot present = new Snapshot(image, rois.keySet(), rows.keySet());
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
    Review.changed(image);
    return present;
  }
}
