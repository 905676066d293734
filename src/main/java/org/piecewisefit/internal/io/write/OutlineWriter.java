package org.piecewisefit.internal.io.write;

import ij.gui.Roi;
import java.io.Closeable;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.piecewisefit.internal.workflow.input.Position;
import org.piecewisefit.internal.workflow.rois.Rois;
import org.piecewisefit.result.Polyline;

/**
 * Writes the outlines of a result in 2D: the ROIs of its objects, those of their cells and spots,
 * and the GeoJSON of all.
 */
public final class OutlineWriter implements Closeable {
  public static final String OBJECTS = "rois.zip";

  /** Cells and spots have a zip of their own, so that the first is a start for a fit. */
  public static final String PARTS = "parts.zip";

  public static final String GEO_JSON = "regions.geojson";

  private final RoiZip objects;
  private final Optional<RoiZip> parts;
  private final GeoJsonFile geoJson;

  public OutlineWriter(Path folder, boolean hasParts) throws IOException {
    objects = new RoiZip(folder.resolve(OBJECTS));
    parts = hasParts ? Optional.of(new RoiZip(folder.resolve(PARTS))) : Optional.empty();
    geoJson = new GeoJsonFile(folder.resolve(GEO_JSON));
  }

  /**
   * Adds one object.
   *
   * @param rings those of its ROI, which may have more digits
   * @param own the ROIs of its cell and its spots
   * @param numbers its row of the table, by heading
   */
  public void add(
      Roi object, List<Polyline> rings, List<Roi> own, Position at, Map<String, Double> numbers)
      throws IOException {
    objects.add(object);
    geoJson.add(
        object.getName(),
        rings,
        own.stream().filter(Roi::isArea).findFirst().map(Rois::rings),
        at,
        numbers);
    for (Roi part : own) {
      if (parts.isPresent()) {
        parts.get().add(part);
      }
      if (!part.isArea()) {
        geoJson.addPoints(part.getName(), Rois.corners(part), at);
      }
    }
  }

  @Override
  public void close() throws IOException {
    try {
      objects.close();
      if (parts.isPresent()) {
        parts.get().close();
      }
    } finally {
      geoJson.close();
    }
  }
}
