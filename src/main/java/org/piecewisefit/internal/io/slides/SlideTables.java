package org.piecewisefit.internal.io.slides;

import ij.gui.Roi;
import java.io.BufferedReader;
import java.io.Closeable;
import java.io.IOException;
import java.io.Writer;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntUnaryOperator;
import java.util.stream.Collectors;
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
          TileObject object = added.get(row.whole("Region"));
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
            int region = row.whole("Region");
            row.set("Region", numbers.applyAsInt(region));
            return added.containsKey(region);
          });
    }
    int[] previous = {0};
    copy(
        tile,
        "curves.csv",
        row -> {
          int left = row.whole("Left");
          int right = row.whole("Right");
          // A curve between two tiles' objects is written with the later of them.
          if (!(added.containsKey(left) || added.containsKey(right))
              || Math.min(numbers.applyAsInt(left), numbers.applyAsInt(right)) < 0) {
            return false;
          }
          curves += row.whole("Curve") == previous[0] ? 0 : 1;
          previous[0] = row.whole("Curve");
          row.set("Curve", curves);
          row.set("Left", numbers.applyAsInt(left));
          row.set("Right", numbers.applyAsInt(right));
          return true;
        });
    copy(
        tile,
        "junctions.csv",
        row -> {
          boolean own = core.contains(row.number("X"), row.number("Y"));
          junctions += own ? 1 : 0;
          row.set("Junction", junctions);
          return own;
        });
  }

  @Override
  public void close() throws IOException {
    outlines.close();
  }

  private void addRegion(Row row, int number, List<Polyline> rings, List<Roi> parts, Totals totals)
      throws IOException {
    Position at = totals.position;
    String name = ObjectRois.name(at.plane(layout.last), number, at.channel);
    row.set("Region", number);
    row.set("Name", name);
    Map<String, String> cells = new LinkedHashMap<>();
    row.columns.forEach((heading, column) -> cells.put(heading, row.cells.get(column)));
    totals.addRow(heading -> TextTable.number(cells, heading), layout.pixelArea);
    parts.forEach(
        part ->
            ObjectRois.partOf(part, number).setName(name + (part.isArea() ? "-cell" : "-spots")));
    outlines.add(
        ObjectRois.numbered(Rois.place(Rois.area(rings), name, at, layout.last), number),
        rings,
        parts,
        at,
        TextTable.numbers(cells));
  }

  /** Appends the rows of a tile's table that an editor keeps. */
  private void copy(Path tile, String name, Editor editor) throws IOException {
    try (BufferedReader in = Files.newBufferedReader(tile.resolve(name), StandardCharsets.UTF_8)) {
      String header = in.readLine();
      Row row = new Row(header);
      try (Writer out = ResultFiles.openTable(folder.resolve(name), header + "\n")) {
        for (row.cells = TextTable.cells(in);
            !row.cells.isEmpty();
            row.cells = TextTable.cells(in)) {
          if (editor.keeps(row)) {
            out.write(String.join(",", row.cells));
            out.write('\n');
          }
        }
      }
    }
  }

  /** Changes a row, and says whether it is wanted. */
  private interface Editor {
    boolean keeps(Row row) throws IOException;
  }

  /** The cells of a row, by heading. */
  private static final class Row {
    final Map<String, Integer> columns = new LinkedHashMap<>();
    List<String> cells;

    Row(String header) {
      for (String heading : header.split(",", -1)) {
        columns.put(heading, columns.size());
      }
    }

    int whole(String heading) {
      return Integer.parseInt(cells.get(columns.get(heading)));
    }

    double number(String heading) {
      return Double.parseDouble(cells.get(columns.get(heading)));
    }

    void set(String heading, Object value) {
      cells.set(columns.get(heading), value.toString());
    }
  }
}
