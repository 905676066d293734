package org.piecewisefit.internal.io.review;

import com.google.gson.JsonElement;
import com.google.gson.JsonObject;
import ij.gui.Roi;
import ij.measure.Calibration;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.BiConsumer;
import java.util.function.Function;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.piecewisefit.internal.io.batch.BatchSummary;
import org.piecewisefit.internal.io.batch.Draft;
import org.piecewisefit.internal.io.batch.FitJson;
import org.piecewisefit.internal.io.batch.OutputDirectory;
import org.piecewisefit.internal.io.write.OutlineWriter;
import org.piecewisefit.internal.io.write.Preview;
import org.piecewisefit.internal.io.write.PreviewSheet;
import org.piecewisefit.internal.io.write.ResultFiles;
import org.piecewisefit.internal.io.write.SvgFigure;
import org.piecewisefit.internal.measure.tracks.Link;
import org.piecewisefit.internal.workflow.input.Planes;
import org.piecewisefit.internal.workflow.input.Position;
import org.piecewisefit.internal.workflow.report.ObjectTables;
import org.piecewisefit.internal.workflow.report.SummaryTables;
import org.piecewisefit.internal.workflow.rois.LabelKind;
import org.piecewisefit.internal.workflow.rois.ObjectRois;
import org.piecewisefit.internal.workflow.rois.Rois;
import org.piecewisefit.internal.workflow.run.Totals;
import org.piecewisefit.internal.workflow.run.Tracker;
import org.piecewisefit.internal.workflow.tables.Table;
import org.piecewisefit.internal.workflow.tables.TextTable;
import org.piecewisefit.internal.workflow.text.Formats;

/** A stored result with corrections by hand. Saving replaces all of its files, or none. */
public final class CorrectedResult {
  private static final int DIGITS = 9;

  private final ResultFolder result;
  private final Planes image;
  private final List<PlaneChanges> planes = new ArrayList<>();

  /**
   * Compares the present objects with the stored ones.
   *
   * @param rois for a position, the present objects and their parts
   * @param fitted the objects that were fitted since the result was opened
   */
  public CorrectedResult(
      ResultFolder result,
      Planes image,
      Function<Position, List<Roi>> rois,
      List<FittedObject> fitted)
      throws IOException {
    this.result = result;
    this.image = image;
    result
        .rois(image)
        .forEach(
            (at, stored) ->
                planes.add(new PlaneChanges(at, image.last(), stored, rois.apply(at), fitted)));
  }

  public boolean hasChanged() {
    return planes.stream().anyMatch(plane -> plane.hasChanged() || plane.isRelinked);
  }

  /**
   * Writes the corrections into the result's folder.
   *
   * @param tracker a new one if the result has tracks, which are then linked again
   */
  public void save(Optional<Tracker> tracker) throws IOException {
    if (!new ResultFolder(result.folder).stored.record.equals(result.stored.record)) {
      throw new IOException(
          result.folder
              + " has been written again since it was opened. Save this image as a TIFF to keep the corrections");
    }
    Path root = result.folder.getParent();
    try (Draft draft = Draft.in(root)) {
      write(draft.folder, tracker);
      OutputDirectory.replace(result.folder, draft.folder);
    }
    if (result.stored.has("summarize") && Files.exists(root.resolve(BatchSummary.FILE))) {
      BatchSummary.write(root);
    }
  }

  private void write(Path folder, Optional<Tracker> tracker) throws IOException {
    CorrectedTables tables = new CorrectedTables(planes);
    TextTable regions = TextTable.read(result.folder.resolve(ResultFolder.REGIONS));
    tables.correctByRegion(regions, ObjectTables::regions);
    if (tracker.isPresent()) {
      link(tracker.get(), regions);
      ResultFiles.writeTracks(tracker.get(), folder);
    }
    regions.write(folder.resolve(ResultFolder.REGIONS));
    TextTable curves = TextTable.read(result.folder.resolve("curves.csv"));
    tables.correctCurves(curves);
    curves.write(folder.resolve("curves.csv"));
    rewrite("junctions.csv", folder, tables::correctJunctions);
    rewrite(
        ResultFolder.SPOTS, folder, table -> tables.correctByRegion(table, ObjectTables::spots));
    rewrite(BatchSummary.FILE, folder, table -> summarize(table, regions));
    writeOutlines(regions, folder);
    writeImages(folder);
    writeRecord(curves, folder);
  }

  private void link(Tracker tracker, TextTable regions) {
    SortedMap<Integer, Map<Integer, Roi>> frames = new TreeMap<>();
    planes.forEach(plane -> frames.put(plane.position.frame, plane.objects));
    Map<Integer, Map<Integer, Link>> links = tracker.link(frames);
    for (Map<String, String> row : regions.rows) {
      Link link = links.get(TextTable.whole(row, "Frame")).get(TextTable.whole(row, "Region"));
      row.put("Track", String.valueOf(link.track));
      row.put("Speed", Formats.of(link.speed / tracker.interval(), DIGITS));
    }
  }

  /** Writes one of the tables with a change, if the result has it. */
  private void rewrite(String name, Path folder, TableChange change) throws IOException {
    Optional<TextTable> table = result.stored.wrote(name) ? result.table(name) : Optional.empty();
    if (table.isPresent()) {
      change.apply(table.get());
      table.get().write(folder.resolve(name));
    }
  }

  /** Each row keeps its name, and the area that its share refers to. */
  private void summarize(TextTable summary, TextTable regions) throws IOException {
    Calibration scale = image.calibration();
    double pixel = scale.pixelWidth * scale.pixelHeight;
    double field =
        summary.rows.stream()
            .mapToDouble(
                row ->
                    100
                        * TextTable.number(row, "Total Area")
                        / TextTable.number(row, "%Area")
                        / pixel)
            .filter(Double::isFinite)
            .findFirst()
            .orElse((double) image.width() * image.height());
    Map<Integer, List<Map<String, String>>> rows = CorrectedTables.byPlane(regions);
    for (Map<String, String> row : summary.rows) {
      Matcher name = Pattern.compile("(?s).* #(\\d+)").matcher(row.get("Slice"));
      PlaneChanges plane =
          planes.get(planes.size() > 1 && name.matches() ? Integer.parseInt(name.group(1)) - 1 : 0);
      if (plane.hasChanged()) {
        Totals totals = new Totals(plane.position);
        rows.getOrDefault(plane.number, Collections.emptyList())
            .forEach(own -> totals.addRow(heading -> TextTable.number(own, heading), pixel));
        Table<Totals> table =
            new SummaryTables("", image.last(), scale.getUnit(), pixel, field)
                .ofPlanes(Collections.singletonList(totals), true, true);
        table
            .numbers(totals)
            .forEach((heading, value) -> row.put(heading, Formats.of(value, DIGITS)));
      }
    }
  }

  private void writeOutlines(TextTable regions, Path folder) throws IOException {
    try (OutlineWriter outlines =
        new OutlineWriter(folder, result.stored.wrote(OutlineWriter.PARTS))) {
      List<Map<Integer, List<Roi>>> parts =
          planes.stream()
              .map(
                  plane ->
                      plane.rois.stream()
                          .filter(ObjectRois::isPart)
                          .collect(Collectors.groupingBy(ObjectRois::owner)))
              .collect(Collectors.toList());
      for (Map<String, String> row : regions.rows) {
        PlaneChanges plane = planes.get(TextTable.whole(row, "Plane") - 1);
        int number = TextTable.whole(row, "Region");
        Roi object = plane.objects.get(number);
        outlines.add(
            object,
            Rois.rings(object),
            parts.get(plane.number - 1).getOrDefault(number, Collections.emptyList()),
            plane.position,
            TextTable.numbers(row));
      }
    }
    if (!result.stored.wrote(OutlineWriter.GEO_JSON)) {
      Files.delete(folder.resolve(OutlineWriter.GEO_JSON));
    }
  }

  private void writeImages(Path folder) throws IOException {
    CorrectedImages images = new CorrectedImages(image, planes);
    for (LabelKind kind : LabelKind.values()) {
      if (result.stored.wrote(kind.file()) && Files.exists(result.folder.resolve(kind.file()))) {
        images.writeLabels(kind, result.folder, folder);
      }
    }
    Path reconstruction = result.folder.resolve("reconstruction.tif");
    if (Files.exists(reconstruction)) {
      images.writeReconstruction(
          reconstruction,
          Integer.parseInt(result.stored.setting("upsample")),
          folder.resolve(reconstruction.getFileName()));
    }
    PreviewSheet sheet = new PreviewSheet(planes.size());
    planes.forEach(
        plane ->
            sheet.offer(
                plane.number - 1,
                reduction -> Preview.of(image.read(plane.position), plane.rois, reduction)));
    sheet.write(folder);
    if (result.stored.wrote(SvgFigure.FILE)) {
      SvgFigure.of(image, planes.get(0).position, planes.get(0).rois)
          .write(folder.resolve(SvgFigure.FILE));
    }
  }

  /**
   * Records how many objects have been removed and added in all, and how many each plane now has.
   */
  private void writeRecord(TextTable curves, Path folder) throws IOException {
    JsonObject record = result.stored.record.deepCopy();
    JsonObject counts =
        result.stored.isCorrected() ? record.getAsJsonObject(FitJson.CORRECTED) : new JsonObject();
    BiConsumer<String, Integer> count =
        (key, more) ->
            counts.addProperty(key, more + (counts.has(key) ? counts.get(key).getAsInt() : 0));
    count.accept("removed", planes.stream().mapToInt(plane -> plane.removed.size()).sum());
    count.accept(
        "added",
        planes.stream().flatMap(plane -> plane.added.values().stream()).mapToInt(Set::size).sum());
    record.add(FitJson.CORRECTED, counts);
    Map<Integer, List<Map<String, String>>> points = CorrectedTables.byPlane(curves);
    for (JsonElement element : record.getAsJsonArray("planes")) {
      JsonObject plane = element.getAsJsonObject();
      int number = plane.get("plane").getAsInt();
      plane.addProperty("regions", planes.get(number - 1).objects.size());
      plane.addProperty(
          "curves",
          points.getOrDefault(number, Collections.emptyList()).stream()
              .mapToInt(row -> TextTable.whole(row, "Curve"))
              .max()
              .orElse(0));
    }
    new FitJson(record).write(folder);
  }

  /** Changes a table in place. */
  private interface TableChange {
    void apply(TextTable table) throws IOException;
  }
}
