package org.piecewisefit.internal.workflow.tables;

import ij.measure.ResultsTable;
import java.io.IOException;
import java.io.Writer;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.BiConsumer;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.function.ToDoubleFunction;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.piecewisefit.internal.workflow.text.Formats;

/**
 * Columns over rows that are made as they are written.
 *
 * @param <R> what a row describes
 */
public final class Table<R> {
  /** Enough digits for a ten-thousandth of a pixel in the largest image. */
  private static final int DIGITS = 9;

  private static final Pattern FORMULA = Pattern.compile("[=+\\-@\t\r]");
  private static final Pattern SEPARATOR = Pattern.compile("[,;\"\r\n]");

  private final Supplier<Stream<R>> rows;
  private final List<Column<R>> columns = new ArrayList<>();
  private final Map<String, ToDoubleFunction<R>> numeric = new LinkedHashMap<>();

  public Table(Supplier<Stream<R>> rows) {
    this.rows = rows;
  }

  /** Adds a column of numbers. */
  public Table<R> number(String heading, ToDoubleFunction<R> value) {
    numeric.put(heading, value);
    columns.add(
        new Column<>(
            heading,
            (row, line) -> Formats.append(line, value.applyAsDouble(row), DIGITS),
            (row, table) -> table.addValue(heading, value.applyAsDouble(row))));
    return this;
  }

  /** Adds a column of text. */
  public Table<R> text(String heading, Function<R, String> value) {
    columns.add(
        new Column<>(
            heading,
            (row, line) -> line.append(quote(guard(value.apply(row)))),
            (row, table) -> table.addValue(heading, value.apply(row))));
    return this;
  }

  public Stream<R> rows() {
    return rows.get();
  }

  /** By heading, the numbers of one row. */
  public Map<String, Double> numbers(R row) {
    Map<String, Double> numbers = new LinkedHashMap<>();
    numeric.forEach((heading, value) -> numbers.put(heading, value.applyAsDouble(row)));
    return numbers;
  }

  /** The first line of comma-separated values. */
  public String header() {
    return columns.stream()
        .map(c -> quote(guard(c.heading)))
        .collect(Collectors.joining(",", "", "\n"));
  }

  /** Writes the other lines. */
  public void writeRows(Writer out) throws IOException {
    StringBuilder line = new StringBuilder();
    for (Iterator<R> each = rows.get().iterator(); each.hasNext(); ) {
      R row = each.next();
      line.setLength(0);
      for (int k = 0; k < columns.size(); k++) {
        columns.get(k).text.accept(row, line);
        line.append(k + 1 < columns.size() ? ',' : '\n');
      }
      out.append(line);
    }
  }

  /** Adds the rows to an ImageJ table, below those that it has. A null label adds none. */
  public void appendTo(ResultsTable table, String label) {
    rows.get().forEachOrdered(row -> appendTo(table, label, row));
  }

  /** Adds one row. */
  public void appendTo(ResultsTable table, String label, R row) {
    addRow(table, label);
    columns.forEach(column -> column.cell.add(row, table));
  }

  /**
   * Begins a row of an ImageJ table. Its cells are NaN, where ImageJ's own would be false zeros.
   */
  public static void addRow(ResultsTable table, String label) {
    table.incrementCounter();
    for (int column = 0; column <= table.getLastColumn(); column++) {
      if (table.columnExists(column)) {
        table.addValue(column, Double.NaN);
      }
    }
    if (label != null) {
      table.addLabel(label);
    }
  }

  /** Text that a spreadsheet does not take for a formula: one that it would gets an apostrophe. */
  public static String guard(String text) {
    return FORMULA.matcher(text).lookingAt() ? "'" + text : text;
  }

  /** Text as a field. */
  static String quote(String text) {
    return SEPARATOR.matcher(text).find() ? '"' + text.replace("\"", "\"\"") + '"' : text;
  }

  /** Puts one value into the last row of an ImageJ table. */
  private interface Cell<R> {
    void add(R row, ResultsTable table);
  }

  /** A heading, and its value in a row for each of the two destinations. */
  private static final class Column<R> {
    final String heading;
    final BiConsumer<R, StringBuilder> text;
    final Cell<R> cell;

    Column(String heading, BiConsumer<R, StringBuilder> text, Cell<R> cell) {
      this.heading = heading;
      this.text = text;
      this.cell = cell;
    }
  }
}
