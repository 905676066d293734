package org.piecewisefit.internal.io.records;

import ij.gui.Roi;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.apache.commons.io.function.IOConsumer;
import org.piecewisefit.internal.workflow.input.Position;
import org.piecewisefit.internal.workflow.rois.ObjectRois;
import org.piecewisefit.internal.workflow.rois.RoiFiles;
import org.piecewisefit.internal.workflow.rois.Rois;
import org.piecewisefit.internal.workflow.tables.Row;
import org.piecewisefit.internal.workflow.tables.RowReader;

/** Reads the records in a folder that this release or an earlier one wrote. */
public final class StoredRecords implements Records {
  private final Path folder;
  private final List<Position> planes;
  private final Position last;
  private final Map<String, List<String>> headings = new HashMap<>();

  /**
   * Opens a result.
   *
   * @param isOurs whether a file of some name was written by the fit, and not added by the user
   * @param planes the positions of the fitted channel, in an image that ends at {@code last}
   */
  public StoredRecords(Path folder, Predicate<String> isOurs, List<Position> planes, Position last)
      throws IOException {
    this.folder = folder;
    this.planes = planes;
    this.last = last;
    for (String name : Arrays.asList(REGIONS, SPOTS, CURVES, JUNCTIONS)) {
      if (isOurs.test(name) && Files.exists(folder.resolve(name))) {
        try (RowReader table = new RowReader(folder.resolve(name))) {
          headings.put(name, table.headings);
        }
      }
    }
  }

  /** The flag of a row that asks for a second look, if it has one. */
  public static Optional<String> flag(Row row) {
    return Stream.of("Flag", "CellFlag").map(row::text).filter(ObjectRois::isWarning).findFirst();
  }

  @Override
  public Map<String, List<String>> headings() {
    return Collections.unmodifiableMap(headings);
  }

  /** It throws an {@code IOException} if the rows and the outlines no longer agree. */
  @Override
  public void forEachObject(IOConsumer<ObjectRecord> action) throws IOException {
    List<Roi> outlines = RoiFiles.read(folder.resolve(OUTLINES));
    List<Row> rows = RowReader.read(folder.resolve(REGIONS));
    if (outlines.size() != rows.size() || !rows.stream().allMatch(this::isOfAnObject)) {
      throw new IOException(
          OUTLINES
              + " and "
              + REGIONS
              + " in "
              + folder
              + " no longer agree: one of them has been changed");
    }
    Map<Integer, List<Roi>> parts = new HashMap<>();
    if (Files.exists(folder.resolve(PARTS))) {
      parts =
          RoiFiles.read(folder.resolve(PARTS)).stream()
              .collect(Collectors.groupingBy(ObjectRois::owner));
    }
    Map<List<Integer>, List<Row>> spots = new HashMap<>();
    forEachRow(SPOTS, spot -> spots.computeIfAbsent(key(spot), key -> new ArrayList<>()).add(spot));
    for (int k = 0; k < rows.size(); k++) {
      Row row = rows.get(k);
      Position at = planes.get(row.whole("Plane") - 1);
      List<Roi> own =
          new ArrayList<>(parts.getOrDefault(row.whole("Region"), Collections.emptyList()));
      own.removeIf(part -> !Rois.isOn(part, at, last));
      action.accept(
          new ObjectRecord(
              at,
              // The first release did not write these columns.
              row.with("Ch", at.channel).with("Slice", at.slice).with("Frame", at.frame),
              described(outlines.get(k), row),
              own,
              spots.getOrDefault(key(row), Collections.emptyList())));
    }
  }

  @Override
  public void forEachCurve(IOConsumer<CurveRecord> action) throws IOException {
    if (headings.containsKey(CURVES)) {
      try (RowReader table = new RowReader(folder.resolve(CURVES))) {
        CurveRecord.group(table.rows(), action);
      }
    }
  }

  @Override
  public void forEachJunction(IOConsumer<Row> action) throws IOException {
    forEachRow(JUNCTIONS, action);
  }

  private void forEachRow(String name, IOConsumer<Row> action) throws IOException {
    if (headings.containsKey(name)) {
      IOConsumer.forEach(RowReader.read(folder.resolve(name)), action);
    }
  }

  private boolean isOfAnObject(Row row) {
    return row.whole("Plane") >= 1
        && row.whole("Plane") <= planes.size()
        && row.whole("Region") >= 1;
  }

  /** The first release gave a ROI no number, but all have written ROIs and rows in one order. */
  private Roi described(Roi outline, Row row) throws IOException {
    if (ObjectRois.number(outline) > 0 && ObjectRois.number(outline) != row.whole("Region")) {
      throw new IOException(
          folder.resolve(REGIONS)
              + " has been sorted or edited, so its rows no longer match the outlines");
    }
    ObjectRois.numbered(outline, row.whole("Region"));
    flag(row).ifPresent(flag -> ObjectRois.flag(outline, flag));
    return outline;
  }

  private static List<Integer> key(Row row) {
    return Arrays.asList(row.whole("Plane"), row.whole("Region"));
  }
}
