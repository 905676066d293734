package org.piecewisefit.internal.io.slides;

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
import org.piecewisefit.internal.core.image.Box;
import org.piecewisefit.internal.io.write.GeoJsonFile;
import org.piecewisefit.internal.io.write.ResultFiles;
import org.piecewisefit.internal.io.write.RoiZip;
import org.piecewisefit.internal.workflow.input.Position;
import org.piecewisefit.internal.workflow.rois.ObjectRois;
import org.piecewisefit.internal.workflow.rois.Rois;
import org.piecewisefit.result.Polyline;

/**
 * Joins the tables and the outlines of a slide's tiles, and gives their rows the slide's numbers.
 * No cell of those tables holds a comma.
 */
final class SlideTables implements Closeable {
  private final Path folder;
  private final RoiZip rois;
  private final GeoJsonFile geoJson;
  private final Position last;

  /** How many curves and junctions the present plane has so far. */
  int curves;

  int junctions;

  SlideTables(Path folder, Position last) throws IOException {
    this.folder = folder;
    this.last = last;
    rois = new RoiZip(folder.resolve("rois.zip"));
    geoJson = new GeoJsonFile(folder.resolve("regions.geojson"));
  }

  /**
   * Adds a tile's part.
   *
   * @param added by their numbers in the tile, the objects that are new to the slide
   * @param numbers gives an object's number in the slide; -1 if it has none yet
   */
  void add(
      Path tile, Box core, Position at, Map<Integer, TileObject> added, IntUnaryOperator numbers)
      throws IOException {
    copy(
        tile,
        "regions.csv",
        row -> {
          TileObject object = added.get(row.whole("Region"));
          if (object != null) {
            addRegion(row, numbers.applyAsInt(object.number), object.rings, at);
          }
          return object != null;
        });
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
    try {
      rois.close();
    } finally {
      geoJson.close();
    }
  }

  private void addRegion(Row row, int number, List<Polyline> rings, Position at)
      throws IOException {
    String name = ObjectRois.name(at.plane(last), number, at.channel);
    row.set("Region", number);
    row.set("Name", name);
    Map<String, Double> numbers = new LinkedHashMap<>();
    row.columns.keySet().stream()
        .filter(heading -> !heading.equals("Name") && !heading.equals("Flag"))
        .forEachOrdered(heading -> numbers.put(heading, row.number(heading)));
    geoJson.add(name, rings, at, numbers);
    rois.add(
        Collections.singleton(
                ObjectRois.numbered(Rois.place(Rois.area(rings), name, at, last), number))
            .iterator());
  }

  /** Appends the rows of a tile's table that an editor keeps. */
  private void copy(Path tile, String name, Editor editor) throws IOException {
    try (BufferedReader in = Files.newBufferedReader(tile.resolve(name), StandardCharsets.UTF_8)) {
      String header = in.readLine();
      Row row = new Row(header);
      try (Writer out = ResultFiles.openTable(folder.resolve(name), header + "\n")) {
        for (String line = in.readLine(); line != null; line = in.readLine()) {
          row.cells = line.split(",", -1);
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
    String[] cells;

    Row(String header) {
      for (String heading : header.split(",", -1)) {
        columns.put(heading, columns.size());
      }
    }

    int whole(String heading) {
      return Integer.parseInt(cells[columns.get(heading)]);
    }

    double number(String heading) {
      return Double.parseDouble(cells[columns.get(heading)]);
    }

    void set(String heading, Object value) {
      cells[columns.get(heading)] = value.toString();
    }
  }
}
