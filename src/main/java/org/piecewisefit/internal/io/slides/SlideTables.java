package org.piecewisefit.internal.io.slides;

import ij.gui.Roi;
import java.io.Closeable;
import java.io.IOException;
import java.io.Writer;
import java.nio.file.Path;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.function.IntUnaryOperator;
import java.util.stream.Collectors;
import org.apache.commons.csv.CSVParser;
import org.apache.commons.csv.CSVRecord;
import org.piecewisefit.internal.core.image.Box;
import org.piecewisefit.internal.io.write.OutlineWriter;
import org.piecewisefit.internal.io.write.ResultFiles;
import org.piecewisefit.internal.workflow.input.Position;
import org.piecewisefit.internal.workflow.rois.ObjectRois;
import org.piecewisefit.internal.workflow.rois.RoiFiles;
import org.piecewisefit.internal.workflow.rois.Rois;
import org.piecewisefit.internal.workflow.run.Totals;
import org.piecewisefit.internal.workflow.tables.TextTable;
import org.piecewisefit.result.Polyline;

/**
 * Joins the tables and the outlines of a slide's tiles, and gives their rows the slide's numbers.
 */
final class SlideTables implements Closeable {
  private final Path folder;
  private final OutlineWriter outlines;
  private final SlideLayout layout;

  /** How many curves and junctions the present plane has so far. */
  int curves;

  int junctions;

  SlideTables(Path folder, SlideLayout layout) throws IOException {
    this.folder = folder;
    this.layout = layout;
    outlines = new OutlineWriter(folder, layout.hasCells || layout.hasSpots);
  }

  /**
   * Adds a tile's part.
   *
   * @param added by their numbers in the tile, the objects that are new to the slide
   * @param numbers gives an object's number in the slide; -1 if it has none yet
   */
  void add(
      Path tile, Box core, Totals totals, Map<Integer, TileObject> added, IntUnaryOperator numbers)
      throws IOException {
    Map<Integer, List<Roi>> parts =
        layout.hasCells || layout.hasSpots
            ? RoiFiles.read(tile.resolve(OutlineWriter.PARTS)).stream()
                .collect(Collectors.groupingBy(ObjectRois::owner))
            : Collections.emptyMap();
    copy(
        tile,
        "regions.csv",
        row -> {
          TileObject object = added.get(TextTable.whole(row, "Region"));
          if (object != null) {
            addRegion(
                row,
                numbers.applyAsInt(object.number),
                object.rings,
                parts.getOrDefault(object.number, Collections.emptyList()),
                totals);
          }
          return object != null;
        });
    if (layout.hasSpots) {
      copy(
          tile,
          "spots.csv",
          row -> {
            int region = TextTable.whole(row, "Region");
            row.put("Region", String.valueOf(numbers.applyAsInt(region)));
            return added.containsKey(region);
          });
    }
    int[] previous = {0};
    copy(
        tile,
        "curves.csv",
        row -> {
          int left = TextTable.whole(row, "Left");
          int right = TextTable.whole(row, "Right");
          // A curve between two tiles' objects is written with the later of them.
          if (!(added.containsKey(left) || added.containsKey(right))
              || Math.min(numbers.applyAsInt(left), numbers.applyAsInt(right)) < 0) {
            return false;
          }
          curves += TextTable.whole(row, "Curve") == previous[0] ? 0 : 1;
          previous[0] = TextTable.whole(row, "Curve");
          row.put("Curve", String.valueOf(curves));
          row.put("Left", String.valueOf(numbers.applyAsInt(left)));
          row.put("Right", String.valueOf(numbers.applyAsInt(right)));
          return true;
        });
    copy(
        tile,
        "junctions.csv",
        row -> {
          boolean own = core.contains(TextTable.number(row, "X"), TextTable.number(row, "Y"));
          junctions += own ? 1 : 0;
          row.put("Junction", String.valueOf(junctions));
          return own;
        });
  }

  @Override
  public void close() throws IOException {
    outlines.close();
  }

  private void addRegion(
      Map<String, String> row, int number, List<Polyline> rings, List<Roi> parts, Totals totals)
      throws IOException {
    Position at = totals.position;
    String name = ObjectRois.name(at.plane(layout.last), number, at.channel);
    row.put("Region", String.valueOf(number));
    row.put("Name", name);
    totals.addRow(heading -> TextTable.number(row, heading), layout.pixelArea);
    parts.forEach(
        part ->
            ObjectRois.partOf(part, number).setName(name + (part.isArea() ? "-cell" : "-spots")));
    outlines.add(
        ObjectRois.numbered(Rois.place(Rois.area(rings), name, at, layout.last), number),
        rings,
        parts,
        at,
        TextTable.numbers(row));
  }

  /** Appends the rows of a tile's table that an editor keeps. */
  private void copy(Path tile, String name, Editor editor) throws IOException {
    try (CSVParser rows = TextTable.open(tile.resolve(name));
        Writer out =
            ResultFiles.openTable(folder.resolve(name), TextTable.header(rows.getHeaderNames()))) {
      for (CSVRecord record : rows) {
        Map<String, String> row = record.toMap();
        if (editor.keeps(row)) {
          out.write(TextTable.line(rows.getHeaderNames(), row));
        }
      }
    }
  }

  /** Changes a row, and says whether it is wanted. */
  private interface Editor {
    boolean keeps(Map<String, String> row) throws IOException;
  }
}
