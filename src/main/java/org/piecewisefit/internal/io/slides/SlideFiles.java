package org.piecewisefit.internal.io.slides;

import com.google.gson.JsonArray;
import com.google.gson.JsonElement;
import com.google.gson.JsonObject;
import java.io.BufferedInputStream;
import java.io.Closeable;
import java.io.DataInputStream;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.IntUnaryOperator;
import net.imglib2.img.array.ArrayImgs;
import org.apache.commons.io.IOUtils;
import org.piecewisefit.internal.core.image.Box;
import org.piecewisefit.internal.io.batch.FitJson;
import org.piecewisefit.internal.io.batch.Outcome;
import org.piecewisefit.internal.io.records.ObjectRecord;
import org.piecewisefit.internal.io.records.RecordWriter;
import org.piecewisefit.internal.io.records.Records;
import org.piecewisefit.internal.io.records.StoredRecords;
import org.piecewisefit.internal.io.write.Preview;
import org.piecewisefit.internal.io.write.PreviewSheet;
import org.piecewisefit.internal.workflow.report.SummaryTables;
import org.piecewisefit.internal.workflow.rois.LabelKind;
import org.piecewisefit.internal.workflow.rois.Rois;
import org.piecewisefit.internal.workflow.run.Totals;
import org.piecewisefit.internal.workflow.tables.RowWriter;
import org.piecewisefit.internal.workflow.text.Formats;
import org.piecewisefit.result.Polyline;

/**
 * Writes the result of a slide from its tiles, which come in their order. An object that two tiles
 * offer is taken from the first.
 */
final class SlideFiles implements Closeable {
  private final SlideLayout layout;
  private final Path folder;
  private final RecordWriter writer;
  private final BigTiff labelFile;
  private final Optional<BigTiff> cellFile;
  private final Optional<BigTiff> reconstruction;

  /** The first plane, thinned, and those of its pixels on which an outline lies. */
  private final Box thinned;

  private final float[] thumbnail;
  private final BitSet outlines = new BitSet();

  private final List<Totals> totals = new ArrayList<>();
  private final JsonArray planes = new JsonArray();

  /** By their words without numbers, the first of each kind of warning. */
  private final Map<String, String> warnings = new LinkedHashMap<>();

  private final List<JsonElement> descriptions = new ArrayList<>();
  private SlideLabels labels;
  private Optional<SlideLabels> cells;
  private long field;

  SlideFiles(SlideLayout layout, Path folder) throws IOException {
    this.layout = layout;
    this.folder = folder;
    thinned = layout.thinned(layout.frame());
    thumbnail = new float[thinned.size()];
    writer = new RecordWriter(folder, layout.hasCells || layout.hasSpots, true);
    labelFile = new BigTiff(folder.resolve("labels.tif"), layout, false);
    cellFile =
        layout.hasCells
            ? Optional.of(new BigTiff(folder.resolve(LabelKind.CELLS.file()), layout, false))
            : Optional.empty();
    reconstruction =
        layout.upsample > 0
            ? Optional.of(new BigTiff(folder.resolve("reconstruction.tif"), layout, true))
            : Optional.empty();
  }

  /** Adds the next tile, from the folder that {@link TileFitter} wrote. */
  void add(int tile, Path source) throws IOException {
    int plane = layout.plane(tile);
    Box core = layout.core(tile);
    if (plane == totals.size()) {
      totals.add(new Totals(layout.position(plane)));
      labels = new SlideLabels(labelFile, plane, layout.frame());
      cells = cellFile.map(file -> new SlideLabels(file, plane, layout.frame()));
    }
    writeAbove(core.y0 - TileFitter.WIDEST_MARGIN);
    TileReport report = Json.read(source.resolve(TileReport.FILE), TileReport.class);
    report.warnings.forEach(
        warning ->
            warnings.putIfAbsent(
                warning.replaceAll("[\\d.,]", ""),
                String.format(
                    Locale.ROOT,
                    "first in the tile at %d, %d of plane %d: %s",
                    core.x0,
                    core.y0,
                    plane + 1,
                    warning)));
    descriptions.add(report.description);
    if (plane == 0) {
      field += report.area;
      addThumbnail(layout.thinned(core), source);
    }
    if (report.area > 0) {
      addRecords(plane, core, report, source);
      addReconstruction(plane, core, source);
    }
    if (layout.plane(tile + 1) > plane) {
      endPlane(plane);
    }
  }

  /** Writes the remaining files, once all tiles have been added. */
  Outcome finish(FitJson record) throws IOException {
    Preview preview = new Preview(ArrayImgs.floats(thumbnail, thinned.width, thinned.height));
    outlines.stream().forEach(i -> preview.mark(thinned.x(i) + 0.5, thinned.y(i) + 0.5));
    preview.write(folder.resolve(PreviewSheet.FILE));
    if (layout.summarize) {
      RowWriter.append(
          new SummaryTables(
                  layout.title, layout.last, layout.unit, layout.pixelArea, (double) field)
              .ofPlanes(totals, layout.hasCells, layout.hasSpots),
          folder.resolve(SummaryTables.FILE));
    }
    List<String> all = new ArrayList<>(layout.losses);
    all.addAll(layout.notes);
    all.addAll(warnings.values());
    record.with(planes).ended(layout.losses.isEmpty(), all).write(folder);
    return new Outcome(
        Formats.count(totals.stream().mapToInt(own -> own.regions).sum(), "object")
            + " in "
            + Formats.count(layout.tiles(), "tile"),
        all,
        layout.losses.isEmpty());
  }

  @Override
  public void close() throws IOException {
    IOUtils.close(writer, labelFile, cellFile.orElse(null), reconstruction.orElse(null));
  }

  /** Adds the objects of a tile that are new to the slide, with the slide's numbers. */
  private void addRecords(int plane, Box core, TileReport report, Path source) throws IOException {
    // By an object's number in the tile, that in the slide; -1 if a later tile will add it.
    Map<Integer, Integer> numbers = new HashMap<>();
    report.regions.forEach(mask -> numbers.put(mask.number, labels.find(mask).orElse(-1)));
    Set<Integer> added = new HashSet<>();
    for (TileMask mask : report.regions) {
      if (mask.isOwned && numbers.get(mask.number) < 0) {
        added.add(mask.number);
        int number = totals.get(plane).regions + added.size();
        numbers.put(mask.number, number);
        labels.add(mask, number);
        cells.ifPresent(file -> file.add(report.cells.get(mask.number), number));
      }
    }
    Records tile = new StoredRecords(source, name -> true, layout.positions(), layout.last);
    IntUnaryOperator inSlide = number -> numbers.getOrDefault(number, 0);
    writer.beginTables(tile);
    tile.forEachObject(
        object -> {
          if (added.contains(object.number())) {
            addObject(plane, object.renumbered(numbers.get(object.number())));
          }
        });
    tile.forEachCurve(
        curve -> {
          // A curve between two tiles' objects is written with the later of them.
          if ((added.contains(curve.left()) || added.contains(curve.right()))
              && Math.min(inSlide.applyAsInt(curve.left()), inSlide.applyAsInt(curve.right()))
                  >= 0) {
            writer.addCurve(curve.renumbered(inSlide).get());
          }
        });
    tile.forEachJunction(
        junction -> {
          if (core.contains(junction.number("X"), junction.number("Y"))) {
            writer.addJunction(junction);
          }
        });
  }

  private void addObject(int plane, ObjectRecord object) throws IOException {
    writer.addObject(object);
    totals.get(plane).addRow(object.row::number, layout.pixelArea);
    if (plane == 0) {
      Rois.rings(object.outline).forEach(this::mark);
    }
  }

  private void writeAbove(int row) throws IOException {
    labels.writeAbove(row);
    if (cells.isPresent()) {
      cells.get().writeAbove(row);
    }
  }

  private void mark(Polyline ring) {
    int step = layout.thinning();
    for (int k = 0; k < ring.size(); k++) {
      outlines.set(
          thinned.index(
              Math.min(thinned.width - 1, (int) (ring.x(k) / step)),
              Math.min(thinned.height - 1, (int) (ring.y(k) / step))));
    }
  }

  private void addThumbnail(Box part, Path source) throws IOException {
    ByteBuffer values = ByteBuffer.wrap(Files.readAllBytes(source.resolve(TileFitter.THUMBNAIL)));
    part.forEach((x, y, i) -> thumbnail[thinned.index(x, y)] = values.getFloat());
  }

  private void addReconstruction(int plane, Box core, Path source) throws IOException {
    if (!reconstruction.isPresent()) {
      return;
    }
    byte[] samples = new byte[Float.BYTES * SlideLayout.BLOCK * SlideLayout.BLOCK];
    try (DataInputStream in = open(source.resolve(TileFitter.RECONSTRUCTION))) {
      for (int channel = 0; channel < layout.channels; channel++) {
        for (Box block : SlideLayout.blocks(core.enlarge(layout.upsample))) {
          in.readFully(samples);
          reconstruction.get().put(plane * layout.channels + channel, block, samples);
        }
      }
    }
  }

  private void endPlane(int plane) throws IOException {
    writeAbove(layout.height + SlideLayout.BLOCK);
    JsonObject description = TileReport.typical(descriptions).getAsJsonObject();
    description.addProperty("regions", totals.get(plane).regions);
    description.addProperty("curves", writer.curveCount(plane + 1));
    description.addProperty("tiles", descriptions.size());
    planes.add(description);
    descriptions.clear();
  }

  private static DataInputStream open(Path file) throws IOException {
    return new DataInputStream(new BufferedInputStream(Files.newInputStream(file)));
  }
}
