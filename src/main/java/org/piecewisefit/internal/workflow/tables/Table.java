package org.piecewisefit.internal.workflow.tables;

import ij.measure.ResultsTable;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.function.ToDoubleFunction;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/**
 * Columns over rows that are made as they are written.
 *
 * @param <R> what a row describes
 */
public final class Table<R> {
  private static final Pattern FORMULA = Pattern.compile("[=+\\-@\t\r]");

  private final Supplier<Stream<R>> rows;
  private final List<String> headings = new ArrayList<>();

  /** By heading, the columns of numbers and those of text. */
  private final Map<String, ToDoubleFunction<R>> numeric = new LinkedHashMap<>();

  private final Map<String, Function<R, String>> textual = new HashMap<>();

  public Table(Supplier<Stream<R>> rows) {
    this.rows = rows;
  }

  /** Adds a column of numbers. */
  public Table<R> number(String heading, ToDoubleFunction<R> value) {
    headings.add(heading);
    numeric.put(heading, value);
    return this;
  }

  /** Adds a column of text. */
  public Table<R> text(String heading, Function<R, String> value) {
    headings.add(heading);
    textual.put(heading, value);
    return this;
  }

  public List<String> headings() {
    return Collections.unmodifiableList(headings);
  }

  public Stream<R> rows() {
    return rows.get();
  }

  /** The values of all rows, for a file. */
  public Stream<Row> values() {
    return rows().map(this::values);
  }

  /** Those of one. */
  public Row values(R row) {
    double[] numbers = new double[headings.size()];
    String[] texts = new String[headings.size()];
    for (int k = 0; k < numbers.length; k++) {
      ToDoubleFunction<R> column = numeric.get(headings.get(k));
      numbers[k] = column == null ? Double.NaN : column.applyAsDouble(row);
      texts[k] = column == null ? guard(textual.get(headings.get(k)).apply(row)) : null;
    }
    return new Row(headings, numbers, texts);
  }

  /** By heading, the numbers of one row. */
  public Map<String, Double> numbers(R row) {
    Map<String, Double> numbers = new LinkedHashMap<>();
    numeric.forEach((heading, value) -> numbers.put(heading, value.applyAsDouble(row)));
    return numbers;
  }

  /** Adds the rows to an ImageJ table, below those that it has. A null label adds none. */
  public void appendTo(ResultsTable table, String label) {
    rows().forEachOrdered(row -> appendTo(table, label, row));
  }

  /** Adds one row. */
  public void appendTo(ResultsTable table, String label, R row) {
    addRow(table, label);
    for (String heading : headings) {
      if (numeric.containsKey(heading)) {
        table.addValue(heading, numeric.get(heading).applyAsDouble(row));
      } else {
        table.addValue(heading, textual.get(heading).apply(row));
      }
    }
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
}
