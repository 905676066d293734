package org.piecewisefit.internal.ui.commands;

import ij.IJ;
import ij.ImagePlus;
import ij.measure.Calibration;
import ij.measure.ResultsTable;
import java.awt.GraphicsEnvironment;
import java.util.Collections;
import java.util.Set;
import java.util.stream.IntStream;
import org.piecewisefit.internal.workflow.input.ImagePlanes;
import org.piecewisefit.internal.workflow.input.Position;
import org.piecewisefit.internal.workflow.report.SummaryTables;
import org.piecewisefit.internal.workflow.run.Totals;
import org.piecewisefit.internal.workflow.tables.Table;

/** The rows of one image in ImageJ's table Summary. */
final class SummaryTable {
  private final ImagePlus image;
  private final TableWindow window = new TableWindow("Summary");

  SummaryTable(ImagePlus image) {
    this.image = image;
  }

  /** Adds rows. Without a display, the rows go to the log. */
  void show(Table<?> rows) {
    window.append(rows, null);
    if (GraphicsEnvironment.isHeadless()) {
      IJ.log(window.table.getColumnHeadings());
      IntStream.range(0, window.table.size())
          .forEach(row -> IJ.log(window.table.getRowAsString(row)));
    }
  }

  /**
   * Brings the last row of a plane up to date, if it has one, from the rows of its objects in
   * another table.
   */
  void update(Position at, TableWindow objects, Set<Integer> numbers) {
    int row = row(at, last());
    if (row < 0) {
      return;
    }
    Calibration scale = image.getCalibration();
    double pixel = scale.pixelWidth * scale.pixelHeight;
    double field = 100 * window.value(row, "Total Area") / window.value(row, "%Area") / pixel;
    Totals totals = new Totals(at);
    IntStream.of(objects.lastRows(image.getTitle(), at, numbers))
        .forEach(own -> totals.addRow(heading -> objects.value(own, heading), pixel));
    write(
        row,
            new SummaryTables(
                    "",
                    last(),
                    scale.getUnit(),
                    pixel,
                    field > 0 ? field : (double) image.getWidth() * image.getHeight())
                .ofPlanes(
                    Collections.singletonList(totals),
                    window.value(row, "Total CellArea") >= 0,
                    window.value(row, "Spots") >= 0),
        totals, numbers.size());
  }

  /** The same for a frame in 3D, which has so many objects with some rows. */
  void updateIn3D(Position at, TableWindow objects, int[] rows, int count) {
    Position last = new Position(last().channel, 1, last().frame);
    int row = row(at, last);
    if (row >= 0 && window.value(row, "Total Volume") >= 0) {
      Totals totals = new Totals(at);
      IntStream.of(rows)
          .forEach(
              own ->
                  totals.add(
                      objects.value(own, "Volume"),
                      objects.value(own, "Mean"),
                      objects.value(own, "Cut") > 0));
      double field = 100 * window.value(row, "Total Volume") / window.value(row, "%Volume");
      write(
          row,
          new SummaryTables("", last, "", 1, field).ofFrames(Collections.singletonList(totals)),
          totals,
          count);
    }
  }

  /** Only the count is known if the user has deleted some of the objects' rows. */
  private void write(int row, Table<Totals> columns, Totals totals, int count) {
    columns
        .numbers(totals)
        .forEach(
            (heading, value) ->
                window.table.setValue(heading, row, totals.regions == count ? value : Double.NaN));
    window.table.setValue("Count", row, count);
    window.show();
  }

  private Position last() {
    return new ImagePlanes(image).last();
  }

  /**
   * Has the next update of a plane take its share of the whole image, as it must once several
   * selections have been fitted.
   */
  void forgetField(Position at) {
    if (row(at, last()) >= 0) {
      window.table.setValue("%Area", row(at, last()), Double.NaN);
    }
  }

  boolean has(Position at) {
    return row(at, last()) >= 0;
  }

  /** The last row of a plane; -1 if it has none. */
  private int row(Position at, Position last) {
    ResultsTable table = window.table;
    String name = SummaryTables.sliceName(image.getTitle(), at, last);
    int row = table.columnExists("Slice") && table.columnExists("Mean") ? table.size() - 1 : -1;
    while (row >= 0 && !name.equals(table.getStringValue("Slice", row))) {
      row--;
    }
    return row;
  }
}
