package org.piecewisefit.internal.ui.commands;

import ij.IJ;
import ij.ImagePlus;
import ij.measure.Calibration;
import ij.measure.ResultsTable;
import java.awt.GraphicsEnvironment;
import java.util.List;
import java.util.stream.IntStream;
import org.piecewisefit.internal.workflow.input.ImagePlanes;
import org.piecewisefit.internal.workflow.input.Position;
import org.piecewisefit.internal.workflow.report.SummaryTables;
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

  /** Brings the last row of a plane up to date, if it has one. */
  void change(Position at, List<ShownObject> removed, List<ShownObject> added) {
    ResultsTable table = window.table;
    String name = SummaryTables.sliceName(image.getTitle(), at, new ImagePlanes(image).last());
    int row = table.columnExists("Slice") && table.columnExists("Mean") ? table.size() - 1 : -1;
    while (row >= 0 && !name.equals(table.getStringValue("Slice", row))) {
      row--;
    }
    if (row < 0) {
      return;
    }
    double before = table.getValue("Count", row);
    double areaBefore = table.getValue("Total Area", row);
    double count = before + added.size() - removed.size();
    double area = areaBefore + sum(added, "Area") - sum(removed, "Area");
    double means =
        (before > 0 ? before * table.getValue("Mean", row) : 0)
            + sum(added, "Mean")
            - sum(removed, "Mean");
    Calibration scale = image.getCalibration();
    double field =
        before > 0
            ? 100 * areaBefore / table.getValue("%Area", row)
            : scale.pixelWidth * image.getWidth() * scale.pixelHeight * image.getHeight();
    table.setValue("Count", row, count);
    table.setValue("Total Area", row, area);
    table.setValue("Average Size", row, count > 0 ? area / count : Double.NaN);
    table.setValue("%Area", row, 100 * area / field);
    table.setValue("Mean", row, count > 0 ? means / count : Double.NaN);
    window.show();
  }

  /** The sum of a column; NaN if an object has lost its row. */
  private static double sum(List<ShownObject> objects, String heading) {
    return objects.stream()
        .mapToDouble(object -> object.row.size() > 0 ? object.row.getValue(heading, 0) : Double.NaN)
        .sum();
  }
}
