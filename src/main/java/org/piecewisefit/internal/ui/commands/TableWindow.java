package org.piecewisefit.internal.ui.commands;

import ij.IJ;
import ij.measure.ResultsTable;
import ij.plugin.filter.Analyzer;
import java.awt.GraphicsEnvironment;
import org.piecewisefit.internal.workflow.input.Position;
import org.piecewisefit.internal.workflow.report.ObjectTables;
import org.piecewisefit.internal.workflow.run.PlaneRun;
import org.piecewisefit.internal.workflow.tables.Table;

/** One of ImageJ's tables, by its title. Without a display, only Results can be read by a macro. */
final class TableWindow {
  static final String RESULTS = "Results";

  final ResultsTable table;
  private final String title;

  /** The open table with a title, or else a new one. */
  TableWindow(String title) {
    this.title = title.isEmpty() ? RESULTS : title;
    ResultsTable open = find(this.title);
    table = open == null ? new ResultsTable() : open;
    // A cell that a row lacks is otherwise shown as a zero.
    table.setNaNEmptyCells(true);
  }

  /** The table with a title; null if there is none. */
  static ResultsTable find(String title) {
    return title.equals(RESULTS) ? Analyzer.getResultsTable() : ResultsTable.getResultsTable(title);
  }

  /** The table for rows that a user asked for: Results, if no other can be shown. */
  static TableWindow forRows(String title) {
    return new TableWindow(GraphicsEnvironment.isHeadless() ? RESULTS : title);
  }

  /** Adds rows that have the table's title as their label. */
  void append(Table<?> rows) {
    append(rows, title);
  }

  void append(Table<?> rows, String label) {
    rows.appendTo(table, label);
    if (table.size() > 0) {
      show();
    }
  }

  /** Adds the rows of another table, without showing them yet. */
  void append(ResultsTable rows) {
    for (int row = 0; row < rows.size(); row++) {
      copy(rows, row, table);
    }
  }

  /** Adds a fit's regions. Except in Results, they replace the earlier rows of their planes. */
  void showRegions(PlaneRun result, String label) {
    int before = table.size();
    result.fitted.forEach(plane -> removePlane(label, plane.position));
    ObjectTables.regions(result).appendTo(table, label);
    if (before + table.size() > 0) {
      show();
    }
  }

  /** Takes out the rows of a plane, unless this is Results, in which rows collect. */
  void removePlane(String label, Position at) {
    for (int row = table.size() - 1; row >= 0 && !title.equals(RESULTS); row--) {
      if (isOn(row, label, at)) {
        table.deleteRow(row);
      }
    }
  }

  /** Takes out the rows of a frame's fit in 3D, unless this is Results. */
  void removeFrame(String label, Position at) {
    for (int row = table.size() - 1;
        row >= 0 && !title.equals(RESULTS) && table.columnExists("Volume");
        row--) {
      if (label.equals(table.getLabel(row))
          && has(row, "Ch", at.channel)
          && has(row, "Frame", at.frame)
          && table.getValue("Volume", row) > 0) {
        table.deleteRow(row);
      }
    }
  }

  /** Takes out the last row of a region, and returns it as a table. */
  ResultsTable remove(String label, Position at, int region) {
    ResultsTable removed = new ResultsTable();
    for (int row = table.size() - 1; row >= 0 && removed.size() == 0; row--) {
      if (isOn(row, label, at) && has(row, "Region", region)) {
        copy(table, row, removed);
        table.deleteRow(row);
      }
    }
    return removed;
  }

  void show() {
    if (title.equals(RESULTS)) {
      // ImageJ then asks before its own Measure clears the rows.
      Analyzer.setUnsavedMeasurements(IJ.getInstance() != null && !IJ.isMacro());
    }
    if (!GraphicsEnvironment.isHeadless() && (IJ.getInstance() != null || !title.equals(RESULTS))) {
      table.show(title);
    }
  }

  private boolean isOn(int row, String label, Position at) {
    return label.equals(table.getLabel(row))
        && has(row, "Ch", at.channel)
        && has(row, "Slice", at.slice)
        && has(row, "Frame", at.frame);
  }

  private boolean has(int row, String heading, int value) {
    return table.columnExists(heading) && table.getValue(heading, row) == value;
  }

  private static void copy(ResultsTable from, int row, ResultsTable to) {
    Table.addRow(to, from.getLabel(row));
    for (int column = 0; column <= from.getLastColumn(); column++) {
      if (from.columnExists(column)) {
        double value = from.getValueAsDouble(column, row);
        String text = from.getStringValue(column, row);
        if (Double.isNaN(value) && !text.equals("NaN")) {
          to.addValue(from.getColumnHeading(column), text);
        } else {
          to.addValue(from.getColumnHeading(column), value);
        }
      }
    }
  }
}
