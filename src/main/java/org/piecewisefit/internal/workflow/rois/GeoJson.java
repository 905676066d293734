package org.piecewisefit.internal.workflow.rois;

import com.google.gson.JsonArray;
import com.google.gson.JsonElement;
import com.google.gson.JsonObject;
import com.google.gson.JsonParser;
import com.google.gson.JsonPrimitive;
import ij.gui.Roi;
import ij.gui.ShapeRoi;
import java.awt.geom.Path2D;
import java.io.IOException;
import java.io.Reader;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;

/** Reads the areas of a GeoJSON file in QuPath's form, where coordinates are in pixels. */
final class GeoJson {
  /** In pixels. Beyond it, a float does not tell two pixels apart. */
  private static final double MAX_COORDINATE = 1 << 24;

  private final List<Roi> detections = new ArrayList<>();
  private final List<Roi> others = new ArrayList<>();

  private final boolean wantsDetections;

  private GeoJson(boolean wantsDetections) {
    this.wantsDetections = wantsDetections;
  }

  /**
   * One ROI for each feature with an area. A file may have both detections and the annotations that
   * mark where they were sought.
   *
   * @param wantsDetections which of the two are taken, if there are both
   */
  static List<Roi> read(Path file, boolean wantsDetections) throws IOException {
    GeoJson reader = new GeoJson(wantsDetections);
    int features;
    try (Reader in = Files.newBufferedReader(file, StandardCharsets.UTF_8)) {
      features = reader.addAll(JsonParser.parseReader(in));
    } catch (ArithmeticException e) {
      throw new IOException(file + " has " + e.getMessage(), e);
    } catch (RuntimeException e) {
      throw new IOException(file + " is not GeoJSON, or is cut short", e);
    }
    if (features > 0 && reader.detections.isEmpty() && reader.others.isEmpty()) {
      throw new IOException(file + " holds no polygon");
    }
    return reader.others.isEmpty() || (wantsDetections && !reader.detections.isEmpty())
        ? reader.detections
        : reader.others;
  }

  /** Adds a list, a collection, a feature or a bare geometry, and counts the features. */
  private int addAll(JsonElement json) {
    if (json.isJsonArray()) {
      int count = 0;
      for (JsonElement element : json.getAsJsonArray()) {
        count += addAll(element);
      }
      return count;
    }
    JsonObject object = json.getAsJsonObject();
    if (object.has("features")) {
      return addAll(object.get("features"));
    }
    boolean isFeature = object.get("type").getAsString().equals("Feature");
    // Of one of QuPath's cells, the nucleus is the object, as in the files that we write.
    String key = wantsDetections && object.has("nucleusGeometry") ? "nucleusGeometry" : "geometry";
    add(isFeature ? member(object, key) : object, member(object, "properties"));
    JsonElement children = member(object, "properties").get("childObjects");
    return 1 + (children instanceof JsonArray ? addAll(children) : 0);
  }

  private void add(JsonObject geometry, JsonObject properties) {
    Path2D path = new Path2D.Double(Path2D.WIND_EVEN_ODD);
    trace(geometry, path);
    if (path.getBounds2D().isEmpty()) {
      return;
    }
    Roi roi = new ShapeRoi(path);
    roi.setName(text(properties, "name"));
    // QuPath before 0.4 wrote the second key.
    String type = text(properties, properties.has("objectType") ? "objectType" : "object_type");
    if (geometry.has("plane")) {
      JsonObject plane = member(geometry, "plane");
      roi.setPosition(0, index(plane, "z") + 1, index(plane, "t") + 1);
    } else if (type != null) { // QuPath leaves out the plane if it is the first.
      roi.setPosition(0, 1, 1);
    }
    boolean isDetection = String.valueOf(type).matches("detection|cell");
    (isDetection ? detections : others).add(roi);
  }

  private static void trace(JsonObject geometry, Path2D path) {
    String type = text(geometry, "type");
    if ("Polygon".equals(type)) {
      tracePolygon(geometry.get("coordinates"), path);
    } else if ("MultiPolygon".equals(type)) {
      geometry.getAsJsonArray("coordinates").forEach(polygon -> tracePolygon(polygon, path));
    } else if ("GeometryCollection".equals(type)) {
      geometry.getAsJsonArray("geometries").forEach(part -> trace(part.getAsJsonObject(), path));
    }
  }

  private static void tracePolygon(JsonElement rings, Path2D path) {
    for (JsonElement ring : rings.getAsJsonArray()) {
      JsonArray points = ring.getAsJsonArray();
      for (int k = 0; k < points.size(); k++) {
        double x = points.get(k).getAsJsonArray().get(0).getAsDouble();
        double y = points.get(k).getAsJsonArray().get(1).getAsDouble();
        if (!(Math.abs(x) < MAX_COORDINATE && Math.abs(y) < MAX_COORDINATE)) {
          throw new ArithmeticException("a point that lies in no image: " + x + ", " + y);
        }
        if (k == 0) {
          path.moveTo(x, y);
        } else {
          path.lineTo(x, y);
        }
      }
      path.closePath();
    }
  }

  /** An object within another; an empty one if it is absent or null. */
  private static JsonObject member(JsonObject object, String key) {
    return object.get(key) instanceof JsonObject ? object.getAsJsonObject(key) : new JsonObject();
  }

  private static String text(JsonObject object, String key) {
    return object.get(key) instanceof JsonPrimitive ? object.get(key).getAsString() : null;
  }

  private static int index(JsonObject plane, String axis) {
    return plane.has(axis) ? plane.get(axis).getAsInt() : 0;
  }
}
