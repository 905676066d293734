package org.piecewisefit.internal.io.read;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.piecewisefit.internal.workflow.tables.Columns;

/**
 * Reads tables of numbers as people save them: with any usual separator, decimal commas, a title
 * above the header, empty rows and comments. What could mean two things is refused, with its line.
 */
public final class TableFiles {

  /** A comma that may be a decimal one, or may separate thousands. */
  private static final Pattern THOUSANDS = Pattern.compile("[-+]?[1-9]\\d{0,2},\\d{3}");

  private static final int SAMPLE = TableText.SAMPLE;

  private final List<TableRow> rows;

  private TableFiles(List<TableRow> rows) {
    this.rows = rows;
  }

  /** Whether a file in a folder is meant as a table. */
  public static boolean isTable(Path file) {
    return file.getFileName().toString().matches("(?is)[^.].*\\.(csv|tsv|txt|xls|dat|xyz)");
  }

  public static Columns open(Path file) throws IOException {
    List<TableRow> all = TableText.rows(file);
    int first = firstDataRow(all);
    List<TableRow> rows = new ArrayList<>(all.subList(first, all.size()));
    rows.removeIf(row -> row.isComment);
    TableFiles table = new TableFiles(rows);
    List<String> headings = table.headings(all.subList(0, first));
    return new Columns(
        headings, k -> table.isNumeric(k, headings.get(k)), k -> table.numbers(k, headings));
  }

  private static int firstDataRow(List<TableRow> all) throws IOException {
    List<TableRow> data =
        all.stream().filter(TableRow::isData).limit(SAMPLE).collect(Collectors.toList());
    if (data.isEmpty()) {
      throw new IOException(
          all.isEmpty() ? "the file is empty" : "the file has no rows of two or more numbers");
    }
    // Where rows begin with a number, one that begins with a word is a title, as in "Scan 3 of 12".
    boolean numbered =
        2 * data.stream().filter(row -> TableRow.isNumber(row.cell(0))).count() > data.size();
    int first = 0;
    while (!all.get(first).isData()
        || (numbered && all.get(first).cell(0).matches("\\p{L}{2}.*"))) {
      first++;
    }
    // Rows in which all but one value are missing are data too, and not the header.
    while (first > 0 && all.get(first - 1).hasNoText()) {
      first--;
    }
    // So is a row with a number and a mistyped one, if the header is right above it.
    boolean mistyped =
        first > 1 && all.get(first - 1).hasNumber() && all.get(first - 2).canHead(all.get(first));
    return mistyped ? first - 1 : first;
  }

  /** From the nearest row above the data that is wide enough and is not just units. */
  private List<String> headings(List<TableRow> above) {
    int width =
        rows.stream()
            .limit(SAMPLE)
            .mapToInt(row -> row.cells.size())
            .sorted()
            .toArray()[Math.min(SAMPLE, rows.size()) / 2];
    List<String> headings =
        IntStream.rangeClosed(1, width).mapToObj(String::valueOf).collect(Collectors.toList());
    for (TableRow row : above) {
      List<String> cells = new ArrayList<>(row.cells);

      if (cells.size() == width - 1 && countsRows(0)) {
        cells.add(0, "");
      }
      boolean units =
          cells.stream().allMatch(cell -> cell.matches("|[(\\[].*|[a-z\u00b5\ufffd]?m|px"));
      headings = cells.size() >= width && !units ? cells : headings;
    }
    return headings;
  }

  private boolean isNumeric(int column, String heading) {
    long numbers = rows.stream().filter(row -> TableRow.isNumber(row.cell(column))).count();
    return 2 * numbers > rows.size()
        && !(heading.matches("(?i)|id|index|row|n") && countsRows(column));
  }

  private boolean countsRows(int column) {
    String zero = rows.get(0).cell(column);
    return zero.matches("[01]")
        && IntStream.range(0, rows.size())
            .allMatch(
                k -> rows.get(k).cell(column).equals(String.valueOf(k + Integer.parseInt(zero))));
  }

  private double[] numbers(int column, List<String> headings) {
    boolean commas =
        rows.stream()
            .flatMap(row -> row.cells.stream())
            .anyMatch(
                c -> c.contains(",") && TableRow.isNumber(c) && !THOUSANDS.matcher(c).matches());
    List<Double> values = new ArrayList<>();
    for (TableRow row : rows) {
      String cell = row.cell(column);
      String where =
          "line " + row.line + ", column " + headings.get(column) + ": \"" + cell + "\" ";
      if (row.cells.size() > headings.size()) {
        throw new IllegalArgumentException(
            "line "
                + row.line
                + " has "
                + row.cells.size()
                + " fields, but the table has "
                + headings.size()
                + " columns");
      } else if (cell.equals(headings.get(column)) && !TableRow.isNumber(cell)) {
        values.add(Double.NaN);
      } else if (!TableRow.isNumber(cell) && !TableRow.isMissing(cell)) {
        throw new IllegalArgumentException(where + "is not a number");
      } else if (commas ? cell.contains(".") : cell.contains(",")) {
        throw new IllegalArgumentException(
            where + "may have a separator of thousands: save the numbers without any");
      } else {
        values.add(
            TableRow.isMissing(cell) ? Double.NaN : Double.parseDouble(cell.replace(',', '.')));
      }
    }
    return values.stream().mapToDouble(value -> value).toArray();
  }
}
