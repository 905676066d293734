package org.piecewisefit.internal.io.review;

import com.google.gson.JsonElement;
import com.google.gson.JsonObject;
import ij.gui.Roi;
import ij.measure.Calibration;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.BiConsumer;
import java.util.function.Function;
import java.util.function.IntUnaryOperator;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.apache.commons.io.function.IOConsumer;
import org.piecewisefit.internal.io.batch.Draft;
import org.piecewisefit.internal.io.batch.FitJson;
import org.piecewisefit.internal.io.batch.OutputDirectory;
import org.piecewisefit.internal.io.records.ObjectRecord;
import org.piecewisefit.internal.io.records.RecordWriter;
import org.piecewisefit.internal.io.records.Records;
import org.piecewisefit.internal.io.write.Preview;
import org.piecewisefit.internal.io.write.PreviewSheet;
import org.piecewisefit.internal.io.write.ResultFiles;
import org.piecewisefit.internal.io.write.SvgFigure;
import org.piecewisefit.internal.measure.tracks.Link;
import org.piecewisefit.internal.workflow.input.Planes;
import org.piecewisefit.internal.workflow.input.Position;
import org.piecewisefit.internal.workflow.report.SummaryTables;
import org.piecewisefit.internal.workflow.rois.LabelKind;
import org.piecewisefit.internal.workflow.run.Totals;
import org.piecewisefit.internal.workflow.run.Tracker;
import org.piecewisefit.internal.workflow.tables.Row;
import org.piecewisefit.internal.workflow.tables.RowWriter;
import org.piecewisefit.internal.workflow.tables.Table;

/** A stored result with corrections by hand. Saving replaces all of its files, or none. */
public final class CorrectedResult {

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
  }

  private void write(Path folder, Optional<Tracker> tracker) throws IOException {
    Records stored = result.records(image);
    CorrectedRecords records = new CorrectedRecords(stored, planes);
    if (tracker.isPresent()) {
      link(tracker.get(), records.objects);
      ResultFiles.writeTracks(tracker.get(), folder);
    }
    try (RecordWriter writer =
        new RecordWriter(
            folder, result.stored.wrote(Records.PARTS), result.stored.wrote(Records.GEO_JSON))) {
      writer.beginTables(stored);
      IOConsumer.forEach(records.objects, writer::addObject);
      IOConsumer.forEach(records.curves, writer::addCurve);
      IOConsumer.forEach(records.junctions, writer::addJunction);
      writeFitJson(writer::curveCount, folder);
    }
    if (result.stored.wrote(SummaryTables.FILE)) {
      summarize(result.rows(SummaryTables.FILE), records.objects, folder);
    }
    writeImages(folder);
    if (tracker.isPresent()) {
      ResultFiles.writeChallenge(tracker.get(), folder);
    }
  }

  private void link(Tracker tracker, List<ObjectRecord> objects) {
    SortedMap<Integer, Map<Integer, Roi>> frames = new TreeMap<>();
    planes.forEach(plane -> frames.put(plane.position.frame, plane.objects));
    Map<Integer, Map<Integer, Link>> links = tracker.link(frames);
    objects.replaceAll(
        object -> {
          Link link = links.get(object.position.frame).get(object.number());
          return object.with(object.row.with("Track", link.track).with("Speed", link.speed));
        });
  }

  /** Each row keeps its name, and the area that its share refers to. */
  private void summarize(List<Row> summary, List<ObjectRecord> objects, Path folder)
      throws IOException {
    Calibration scale = image.calibration();
    double pixel = scale.pixelWidth * scale.pixelHeight;
    double field =
        summary.stream()
            .mapToDouble(row -> 100 * row.number("Total Area") / row.number("%Area") / pixel)
            .filter(Double::isFinite)
            .findFirst()
            .orElse((double) image.width() * image.height());
    List<Totals> totals = new ArrayList<>();
    planes.forEach(plane -> totals.add(new Totals(plane.position)));
    objects.forEach(object -> totals.get(object.plane() - 1).addRow(object.row::number, pixel));
    Table<Totals> table =
        new SummaryTables("", image.last(), scale.getUnit(), pixel, field)
            .ofPlanes(totals, true, true);
    for (Row stored : summary) {
      Matcher name = Pattern.compile("(?s).* #(\\d+)").matcher(stored.text("Slice"));
      int index = planes.size() > 1 && name.matches() ? Integer.parseInt(name.group(1)) - 1 : 0;
      Row row = stored;
      if (planes.get(index).hasChanged()) {
        for (Map.Entry<String, Double> cell : table.numbers(totals.get(index)).entrySet()) {
          row = row.with(cell.getKey(), cell.getValue());
        }
      }
      try (RowWriter out = new RowWriter(folder.resolve(SummaryTables.FILE), stored.headings())) {
        out.add(row);
      }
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
    // With its detail it shows the image, whichever objects are outlined.
    if (Files.exists(reconstruction) && result.stored.has("detail")) {
      Files.copy(reconstruction, folder.resolve(reconstruction.getFileName()));
    } else if (Files.exists(reconstruction)) {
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
  private void writeFitJson(IntUnaryOperator curveCount, Path folder) throws IOException {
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
    for (JsonElement element : record.getAsJsonArray("planes")) {
      JsonObject plane = element.getAsJsonObject();
      int number = plane.get("plane").getAsInt();
      plane.addProperty("regions", planes.get(number - 1).objects.size());
      plane.addProperty("curves", curveCount.applyAsInt(number));
    }
    new FitJson(record).write(folder);
  }
}
