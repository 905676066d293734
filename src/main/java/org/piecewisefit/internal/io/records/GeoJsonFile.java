package org.piecewisefit.internal.io.records;

import com.google.gson.stream.JsonWriter;
import ij.gui.Roi;
import java.io.Closeable;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.locationtech.jts.algorithm.Orientation;
import org.locationtech.jts.geom.Coordinate;
import org.piecewisefit.internal.measure.plane.ArrayPolyline;
import org.piecewisefit.internal.workflow.input.Position;
import org.piecewisefit.internal.workflow.rois.Rois;
import org.piecewisefit.internal.workflow.tables.Row;
import org.piecewisefit.internal.workflow.text.Formats;
import org.piecewisefit.result.Polyline;

/** Writes regions as QuPath's detections, in pixels, each with its row of the table. */
final class GeoJsonFile implements Closeable {
  /** The significant digits of a measurement, and the least of a coordinate. */
  private static final int DIGITS = 7;

  private final JsonWriter json;

  GeoJsonFile(Path file) throws IOException {
    json = new JsonWriter(Files.newBufferedWriter(file, StandardCharsets.UTF_8));
    json.beginObject().name("type").value("FeatureCollection").name("features").beginArray();
  }

  /** Adds one object. With a cell it is one of QuPath's cells, and the object is its nucleus. */
  void add(ObjectRecord object) throws IOException {
    Position at = object.position;
    List<Polyline> rings = Rois.rings(object.outline);
    Optional<List<Polyline>> cell =
        object.parts.stream().filter(Roi::isArea).findFirst().map(Rois::rings);
    json.beginObject().name("type").value("Feature");
    writeArea("geometry", cell.orElse(rings), at);
    if (cell.isPresent()) {
      writeArea("nucleusGeometry", rings, at);
    }
    beginProperties(cell.isPresent() ? "cell" : "detection", object.outline.getName());
    json.name("measurements").beginObject();
    for (String heading : object.row.headings()) {
      if (!Row.isText(heading) && Double.isFinite(object.row.number(heading))) {
        json.name(heading).jsonValue(Formats.of(object.row.number(heading), DIGITS));
      }
    }
    json.endObject().endObject().endObject();
    for (Roi part : object.parts) {
      if (!part.isArea()) {
        addPoints(part.getName(), Rois.corners(part), at);
      }
    }
  }

  /** Adds the spots of an object, as one detection. */
  private void addPoints(String name, Coordinate[] places, Position at) throws IOException {
    json.beginObject().name("type").value("Feature");
    writeGeometry("geometry", "MultiPoint", points(new ArrayPolyline(places)), at);
    beginProperties("detection", name);
    json.endObject().endObject();
  }

  private void beginProperties(String type, String name) throws IOException {
    json.name("properties").beginObject().name("objectType").value(type).name("name").value(name);
  }

  @Override
  public void close() throws IOException {
    json.endArray().endObject().close();
  }

  private void writeArea(String key, List<Polyline> rings, Position at) throws IOException {
    // Each part is an outer ring and the holes after it, which run the other way round.
    List<List<String>> parts = new ArrayList<>();
    boolean outerTurn = Orientation.isCCWArea(ArrayPolyline.points(rings.get(0)));

    for (Polyline ring : rings) {
      if (Orientation.isCCWArea(ArrayPolyline.points(ring)) == outerTurn) {
        parts.add(new ArrayList<>());
      }
      parts.get(parts.size() - 1).add(points(ring));
    }
    boolean single = parts.size() == 1;
    writeGeometry(
        key,
        single ? "Polygon" : "MultiPolygon",
        single ? parts.get(0).toString() : parts.toString(),
        at);
  }

  private void writeGeometry(String key, String type, String coordinates, Position at)
      throws IOException {
    json.name(key).beginObject().name("type").value(type);
    json.name("coordinates").jsonValue(coordinates);

    if (at.slice * at.frame > 1) {
      json.name("plane").beginObject().name("c").value(-1);
      json.name("z").value(at.slice - 1L).name("t").value(at.frame - 1L).endObject();
    }
    json.endObject();
  }

  private static String points(Polyline ring) {
    StringBuilder text = new StringBuilder("[");
    for (int k = 0; k < ring.size(); k++) {
      Formats.append(text.append(k == 0 ? "[" : ",["), ring.x(k), digits(ring.x(k)));
      Formats.append(text.append(','), ring.y(k), digits(ring.y(k))).append(']');
    }
    return text.append(']').toString();
  }

  /** Enough for a thousandth of a pixel. */
  private static int digits(double coordinate) {
    return Math.max(DIGITS, 4 + (int) Math.log10(Math.abs(coordinate) + 1));
  }
}
