package org.piecewisefit.internal.workflow.tables;

import ij.util.Tools;
import java.io.BufferedReader;
import java.io.IOException;
import java.io.StringReader;
import java.io.StringWriter;
import java.io.Writer;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;

/**
 * A table that we have written, as the text of its cells. A cell keeps its quotes, so a row that is
 * not changed is written as it was read.
 */
public final class TextTable {
  public final List<String> headings;

  /** Each row's cells by heading. */
  public final List<Map<String, String>> rows = new ArrayList<>();

  private TextTable(BufferedReader in) throws IOException {
    headings = cells(in);
    for (List<String> cells = cells(in); !cells.isEmpty(); cells = cells(in)) {
      Map<String, String> row = new LinkedHashMap<>();
      for (int k = 0; k < Math.min(cells.size(), headings.size()); k++) {
        row.put(headings.get(k), cells.get(k));
      }
      rows.add(row);
    }
  }

  public static TextTable read(Path file) throws IOException {
    try (BufferedReader in = Files.newBufferedReader(file, StandardCharsets.UTF_8)) {
      return new TextTable(in);
    }
  }

  /** The text that a table would be written as. */
  public static TextTable of(Table<?> table) throws IOException {
    StringWriter text = new StringWriter().append(table.header());
    table.writeRows(text);
    return new TextTable(new BufferedReader(new StringReader(text.toString())));
  }

  /** Writes the rows under the headings. A row is empty in a column that it lacks. */
  public void write(Path file) throws IOException {
    try (Writer out = Files.newBufferedWriter(file, StandardCharsets.UTF_8)) {
      out.write(String.join(",", headings) + "\n");
      for (Map<String, String> row : rows) {
        out.write(
            headings.stream()
                .map(heading -> row.getOrDefault(heading, ""))
                .collect(Collectors.joining(",", "", "\n")));
      }
    }
  }

  /** A cell as a number; NaN if it is text, or is absent. */
  public static double number(Map<String, String> row, String heading) {
    return Tools.parseDouble(row.get(heading), Double.NaN);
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

  /** A cell without its quotes. */
  public static String unquoted(String cell) {
    return cell.matches("(?s)\".*\"")
        ? cell.substring(1, cell.length() - 1).replace("\"\"", "\"")
        : cell;
  }

  /** The cells of the next row, with their quotes; none at the end. */
  public static List<String> cells(BufferedReader in) throws IOException {
    List<String> cells = new ArrayList<>();
    StringBuilder cell = new StringBuilder();
    boolean quoted = false;
    for (String line = in.readLine(); line != null; line = in.readLine()) {
      for (int k = 0; k < line.length(); k++) {
        char c = line.charAt(k);
        quoted ^= c == '"';
        if (c == ',' && !quoted) {
          cells.add(cell.toString());
          cell.setLength(0);
        } else {
          cell.append(c);
        }
      }
      if (!quoted) {
        cells.add(cell.toString());
        break;
      }
      cell.append('\n');
    }
    return cells;
  }
}
