package org.piecewisefit.internal.ui.commands;

import ij.IJ;
import ij.ImagePlus;
import ij.WindowManager;
import ij.measure.ResultsTable;
import ij.plugin.filter.Analyzer;
import ij.process.ByteProcessor;
import ij.text.TextPanel;
import ij.text.TextWindow;
import java.awt.Frame;
import java.awt.GraphicsEnvironment;
import java.util.Collection;
import java.util.Collections;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.IntStream;
import org.piecewisefit.internal.workflow.input.Position;
import org.piecewisefit.internal.workflow.tables.Row;
import org.piecewisefit.internal.workflow.tables.Table;

/** One of ImageJ's tables, by its title. Without a display, only Results can be read by a macro. */
final class TableWindow {
  static final String RESULTS = "Results";

  /** The tables for rows in 2D and in 3D that stay out of Results, and that of all spots. */
  static final String REGIONS = "Fitted Regions";

  static final String VOLUMES = "Fitted Volumes";
  static final String SPOTS = "Fitted Spots";

  final ResultsTable table;
  final String title;

  /** The open table with a title, or else a new one. */
  TableWindow(String title) {
    this.title = title.isEmpty() ? RESULTS : title;
    ResultsTable open = find(this.title);
    table = open == null ? new ResultsTable() : open;
    if (this.title.equals(RESULTS) && table.size() == 0) {
      prepareForMeasure();
    }
    // A cell that a row lacks is otherwise shown as a zero.
    table.setNaNEmptyCells(true);
  }

  /**
   * ImageJ's Measure clears a table that lacks its headings, and shows its row under the wrong ones
   * if it has to add a column. So an empty table gets the columns of a blank image's measurement.
   */
  private void prepareForMeasure() {
    ImagePlus blank = new ImagePlus("", new ByteProcessor(1, 1));
    int wanted = Analyzer.getMeasurements();
    table.reset();
    table.setDefaultHeadings();
    new Analyzer(blank, wanted, table).saveResults(blank.getStatistics(wanted), null);
    table.deleteRow(0);
  }

  /** The table with a title; null if there is none. */
  static ResultsTable find(String title) {
    return title.equals(RESULTS) ? Analyzer.getResultsTable() : ResultsTable.getResultsTable(title);
  }

  /** The table for rows that a user asked for: Results, if no other can be shown. */
  static TableWindow forRows(String title) {
    return new TableWindow(GraphicsEnvironment.isHeadless() ? RESULTS : title);
  }

  /**
   * The title that a user asked for; but another than Results while that has our rows of the other
   * dimension.
   */
  static String titleFor(String wanted, boolean isVolume) {
    ResultsTable results = find(RESULTS);
    boolean isTaken = results.size() > 0 && results.columnExists(isVolume ? "AreaSE" : "VolumeSE");
    return !isTaken || !wanted.equals(RESULTS) ? wanted : isVolume ? VOLUMES : REGIONS;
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

  /** Adds the rows of a stored table, with a label, without showing them yet. */
  void append(List<Row> rows, String label) {
    for (Row row : rows) {
      Table.addRow(table, label);
      for (String heading : row.headings()) {
        if (Row.isText(heading)) {
          table.addValue(heading, row.text(heading));
        } else {
          table.addValue(heading, row.number(heading));
        }
      }
    }
  }

  /** Shows rows in place of all that it has. */
  void replace(Table<?> rows) {
    table.reset();
    rows.appendTo(table, null);
    show();
  }

  /** Adds the rows of a fit. Except in Results, they replace the earlier rows of their planes. */
  void showFit(Table<?> rows, Collection<Position> planes, String label) {
    int before = table.size();
    removePlanes(label, planes);
    rows.appendTo(table, label);
    if (before + table.size() > 0) {
      show();
    }
  }

  /** Takes out the rows of some planes, unless this is Results, in which rows collect. */
  void removePlanes(String label, Collection<Position> planes) {
    if (!title.equals(RESULTS)) {
      delete(rows(label, planes));
    }
  }

  /** Takes out all rows with a label. */
  void removeImage(String label) {
    delete(
        IntStream.range(0, table.size())
            .filter(row -> label.equals(table.getLabel(row)))
            .toArray());
  }

  /**
   * Takes out the rows of some objects. Results may hold those of earlier fits too, so there only
   * the last of each goes.
   */
  void removeObjects(String label, Position at, Set<Integer> numbers) {
    if (title.equals(RESULTS)) {
      delete(lastRows(label, at, numbers));
    } else {
      delete(
          IntStream.of(rows(label, Collections.singleton(at)))
              .filter(row -> numbers.contains(whole(row, "Region")))
              .toArray());
    }
  }

  /**
   * The rows of some planes of the image with a label, in their order. A table with no column for
   * the channel has rows for any.
   */
  int[] rows(String label, Collection<Position> planes) {
    if (!table.columnExists("Slice") || !table.columnExists("Frame") || planes.isEmpty()) {
      return new int[0];
    }
    Set<Position> wanted = new HashSet<>(planes);
    int channel = planes.iterator().next().channel;
    return IntStream.range(0, table.size())
        .filter(
            row ->
                label.equals(table.getLabel(row))
                    && wanted.contains(
                        new Position(
                            table.columnExists("Ch") ? whole(row, "Ch") : channel,
                            whole(row, "Slice"),
                            whole(row, "Frame"))))
        .toArray();
  }

  /** The last row of each of some objects of a plane, in their order. */
  int[] lastRows(String label, Position at, Set<Integer> numbers) {
    return lastRows(rows(label, Collections.singleton(at)), numbers);
  }

  /**
   * Among some rows, the last of each of some objects. Results may hold those of earlier fits too.
   */
  int[] lastRows(int[] rows, Set<Integer> numbers) {
    Map<Integer, Integer> last = new HashMap<>();
    IntStream.of(rows).forEach(row -> last.put(whole(row, "Region"), row));
    return numbers.stream().filter(last::containsKey).mapToInt(last::get).sorted().toArray();
  }

  /** A copy of some rows. */
  ResultsTable copy(int[] rows) {
    ResultsTable copy = new ResultsTable();
    IntStream.of(rows).forEach(row -> copy(table, row, copy));
    return copy;
  }

  /** Takes out some rows, which are in their order. */
  void delete(int[] rows) {
    for (int k = rows.length - 1; k >= 0; k--) {
      table.deleteRow(rows[k]);
    }
  }

  /** A cell as a number; NaN if the table has no such column. */
  double value(int row, String heading) {
    return table.columnExists(heading) ? table.getValue(heading, row) : Double.NaN;
  }

  int whole(int row, String heading) {
    return (int) value(row, heading);
  }

  /** The rows of a frame's objects in 3D. */
  int[] rowsIn3D(String label, Position at) {
    return IntStream.range(0, table.size())
        .filter(
            row ->
                label.equals(table.getLabel(row))
                    && whole(row, "Ch") == at.channel
                    && whole(row, "Frame") == at.frame
                    && value(row, "Volume") > 0)
        .toArray();
  }

  /**
   * The table for rows in 3D that a user asked for. They have no use for the columns of ImageJ's
   * Measure.
   */
  static TableWindow forVolumes(String title) {
    TableWindow window = forRows(title);
    if (window.table.size() == 0) {
      window.table.reset();
    }
    return window;
  }

  /** Shows the rows. A window that is open already stays where it is among the others. */
  void show() {
    if (title.equals(RESULTS)) {
      // ImageJ then asks before the rows are discarded.
      Analyzer.setUnsavedMeasurements(IJ.getInstance() != null && !IJ.isMacro());
    }
    if (!GraphicsEnvironment.isHeadless() && (IJ.getInstance() != null || !title.equals(RESULTS))) {
      Optional<TextPanel> open =
          panel().filter(panel -> !title.equals(RESULTS) && table.size() > 0);
      if (open.isPresent()) {
        // ImageJ's own way would bring the window to the front.
        open.get().setColumnHeadings(table.getColumnHeadings());
        open.get().clear();
        open.get().setResultsTable(table);
        IntStream.range(0, table.size())
            .forEach(row -> open.get().appendWithoutUpdate(table.getRowAsString(row)));
        open.get().updateDisplay();
      } else {
        table.show(title);
      }
      panel().ifPresent(RowChoice::listenTo);
    }
  }

  /** Shows the rows in front of other windows. */
  void showInFront() {
    show();
    toFront();
  }

  /** Raises its window, if it has one. */
  void toFront() {
    if (panel().isPresent() && !IJ.isMacro()) {
      WindowManager.toFront(WindowManager.getFrame(title));
    }
  }

  /** What shows the rows, if the table has a window. */
  Optional<TextPanel> panel() {
    Frame window = GraphicsEnvironment.isHeadless() ? null : WindowManager.getFrame(title);
    return window instanceof TextWindow
        ? Optional.of(((TextWindow) window).getTextPanel())
        : Optional.empty();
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
