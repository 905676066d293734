package org.piecewisefit.internal.workflow.tables;

import ij.util.Tools;
import java.io.IOException;
import java.io.StringWriter;
import java.io.Writer;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import org.apache.commons.csv.CSVFormat;
import org.apache.commons.csv.CSVParser;

/**
 * A table that we have written, as the text of its cells. So a row that is not changed is written
 * as it was read.
 */
public final class TextTable {
  private static final CSVFormat FORMAT =
      CSVFormat.EXCEL.builder().setHeader().setIgnoreEmptyLines(true).get();

  public final List<String> headings;

  /** Each row's cells by heading. */
  public final List<Map<String, String>> rows = new ArrayList<>();

  private TextTable(CSVParser parser) {
    headings = new ArrayList<>(parser.getHeaderNames());
    parser.forEach(row -> rows.add(row.toMap()));
  }

  /** Opens a table that may be too large to hold, to read it row by row. */
  public static CSVParser open(Path file) throws IOException {
    return FORMAT.parse(Files.newBufferedReader(file, StandardCharsets.UTF_8));
  }

  public static TextTable read(Path file) throws IOException {
    try (CSVParser parser = open(file)) {
      return new TextTable(parser);
    }
  }

  /** The text that a table would be written as. */
  public static TextTable of(Table<?> table) throws IOException {
    StringWriter text = new StringWriter().append(table.header());
    table.writeRows(text);
    return new TextTable(CSVParser.parse(text.toString(), FORMAT));
  }

  public void write(Path file) throws IOException {
    try (Writer out = Files.newBufferedWriter(file, StandardCharsets.UTF_8)) {
      out.write(header(headings));
      for (Map<String, String> row : rows) {
        out.write(line(headings, row));
      }
    }
  }

  /** The first line of a table. */
  public static String header(Collection<String> headings) {
    return headings.stream().map(Table::quote).collect(Collectors.joining(",", "", "\n"));
  }

  /** The line of a row under some headings. It is empty in a column that it lacks. */
  public static String line(Collection<String> headings, Map<String, String> row) {
    return headings.stream()
        .map(heading -> Table.quote(row.getOrDefault(heading, "")))
        .collect(Collectors.joining(",", "", "\n"));
  }

  /** A cell as a number; NaN if it is text, or is absent. */
  public static double number(Map<String, String> row, String heading) {
    return Tools.parseDouble(row.get(heading), Double.NaN);
  }

  /** A cell as a whole number; zero if it is text, or is absent. */
  public static int whole(Map<String, String> row, String heading) {
    return (int) number(row, heading);
  }

  /** By heading, the cells of a row of objects that are numbers. */
  public static Map<String, Double> numbers(Map<String, String> row) {
    Map<String, Double> numbers = new LinkedHashMap<>();
    row.keySet().stream()
        .filter(heading -> !isText(heading))
        .forEachOrdered(heading -> numbers.put(heading, number(row, heading)));
    return numbers;
  }

  /** Whether a column of a table of objects holds text. */
  public static boolean isText(String heading) {
    return heading.matches("Name|Unit|Flag|CellFlag|Kind");
  }
}
