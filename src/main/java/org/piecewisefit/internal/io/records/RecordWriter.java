package org.piecewisefit.internal.io.records;

import java.io.Closeable;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.apache.commons.io.IOUtils;
import org.apache.commons.io.function.IOConsumer;
import org.piecewisefit.internal.workflow.tables.Row;
import org.piecewisefit.internal.workflow.tables.RowWriter;

/**
 * Writes records into the tables, the zips of ROIs and the GeoJSON of a result. They come plane by
 * plane. One thread may add objects while another adds curves and junctions.
 */
public final class RecordWriter implements Closeable {
  private final Path folder;
  private final RoiZip outlines;
  private final Optional<RoiZip> parts;
  private final Optional<GeoJsonFile> geoJson;
  private final Map<String, RowWriter> tables = new HashMap<>();

  /** By plane, how many curves and junctions it has so far. They are numbered as they come. */
  private final Map<Integer, Integer> curves = new HashMap<>();

  private final Map<Integer, Integer> junctions = new HashMap<>();

  public RecordWriter(Path folder, boolean hasParts, boolean hasGeoJson) throws IOException {
    this.folder = folder;
    outlines = new RoiZip(folder.resolve(Records.OUTLINES));
    parts = hasParts ? Optional.of(new RoiZip(folder.resolve(Records.PARTS))) : Optional.empty();
    geoJson =
        hasGeoJson
            ? Optional.of(new GeoJsonFile(folder.resolve(Records.GEO_JSON)))
            : Optional.empty();
  }

  /** Begins the tables that some records have, with their headings, unless they are begun. */
  public void beginTables(Records like) throws IOException {
    if (tables.isEmpty()) {
      for (Map.Entry<String, List<String>> table : like.headings().entrySet()) {
        tables.put(table.getKey(), new RowWriter(folder.resolve(table.getKey()), table.getValue()));
      }
    }
  }

  public void addObject(ObjectRecord object) throws IOException {
    add(Records.REGIONS, object.row);
    IOConsumer.forEach(object.spots, spot -> add(Records.SPOTS, spot));
    outlines.add(object.outline);
    if (parts.isPresent()) {
      IOConsumer.forEach(object.parts, parts.get()::add);
    }
    if (geoJson.isPresent()) {
      geoJson.get().add(object);
    }
  }

  public void addCurve(CurveRecord curve) throws IOException {
    int number = curves.merge(curve.plane(), 1, Integer::sum);
    IOConsumer.forEach(curve.points, point -> add(Records.CURVES, point.with("Curve", number)));
  }

  public void addJunction(Row junction) throws IOException {
    int number = junctions.merge(junction.whole("Plane"), 1, Integer::sum);
    add(Records.JUNCTIONS, junction.with("Junction", number));
  }

  /** The number of curves so far in a plane, which counts from 1. */
  public int curveCount(int plane) {
    return curves.getOrDefault(plane, 0);
  }

  @Override
  public void close() throws IOException {
    List<Closeable> files = new ArrayList<>(tables.values());
    files.add(outlines);
    parts.ifPresent(files::add);
    geoJson.ifPresent(files::add);
    IOUtils.close(files.toArray(new Closeable[0]));
  }

  private void add(String table, Row row) throws IOException {
    if (tables.containsKey(table)) {
      tables.get(table).add(row);
    }
  }
}
