package org.piecewisefit.internal.files;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.piecewisefit.internal.tables.Columns;

/**
 * Reads tables of numbers as people save them: with any usual separator, decimal commas, a title
 * above the header, empty rows and comments. What could mean two things is refused, with its line.
 */
public final class TableFiles {
  private static final Pattern NUMBER =
      Pattern.compile("[-+]?(\\d+[.,]?\\d*|[.,]\\d+)([eE][-+]?\\d+)?");
  private static final Pattern MISSING =
      Pattern.compile("(?i)|nan|na|n/a|#n/a|null|none|-|[-+]?inf(inity)?");

  /** A comma that may be a decimal one, or may separate thousands. */
  private static final Pattern THOUSANDS = Pattern.compile("[-+]?[1-9]\\d{0,2},\\d{3}");

  /** The number of lines from which the separator is detected. */
  private static final int SAMPLE = 200;

  private final List<Row> rows;

  private TableFiles(List<Row> rows) {
    this.rows = rows;
  }

  /** Whether a file in a folder is meant as a table. */
  public static boolean isTable(Path file) {
    return file.getFileName()
        .toString()
        .toLowerCase(Locale.ROOT)
        .matches("[^.].*\\.(csv|tsv|txt|xls|dat|xyz)");
  }

  public static Columns open(Path file) throws IOException {
    String[] lines = TextFiles.read(file).split("\r\n|\r|\n");
    // Of separators that do equally well the first wins, so commas are decimal ones if they can be.
    Pattern separator =
        Stream.of("\t", ";", "\\|", ",", " +")
            .map(s -> Pattern.compile(s + "(?=(?:[^\"]*+\"[^\"]*+\")*+[^\"]*+$)"))
            .min(
                Comparator.comparingLong(
                    s -> -split(lines, s, SAMPLE).stream().filter(Row::isData).count()))
            .get();
    List<Row> all = split(lines, separator, lines.length);
    int first =
        IntStream.range(0, all.size())
            .filter(k -> all.get(k).isData())
            .findFirst()
            .orElseThrow(
                () ->
                    new IOException(
                        all.isEmpty()
                            ? "the file is empty"
                            : "the file has no rows of two or more numbers"));
    // Rows in which all but one value are missing are data too, and not the header.
    while (first > 0
        && all.get(first - 1).cells.stream().allMatch(c -> isNumber(c) || isMissing(c))) {
      first--;
    }
    // So is a row with a number and a mistyped one, if the header is right above it.
    if (first > 1 && all.get(first - 1).hasNumber() && all.get(first - 2).canHead(all.get(first))) {
      first--;
    }
    TableFiles table = new TableFiles(all.subList(first, all.size()));
    List<String> headings = table.headings(all.subList(0, first));
    return new Columns(
        headings, k -> table.isNumeric(k, headings.get(k)), k -> table.numbers(k, headings));
  }

  private static List<Row> split(String[] lines, Pattern separator, int most) {
    List<Row> rows = new ArrayList<>();
    for (int k = 0; k < Math.min(most, lines.length); k++) {
      String line =
          lines[k].replace('\u00a0', ' ').replace('\u2212', '-').replaceAll("^ +| +$", "");
      List<String> cells =
          Stream.of(separator.split(line))
              .map(c -> c.trim().replaceAll("^\"(.*)\"$", "$1").trim())
              .collect(Collectors.toList());
      if (!cells.stream().allMatch(String::isEmpty)
          && !(line.startsWith("#") && rows.stream().limit(SAMPLE).anyMatch(Row::isData))) {
        rows.add(new Row(k + 1, cells));
      }
    }
    return rows;
  }

  /** From the nearest row above the data that is wide enough and is not just units. */
  private List<String> headings(List<Row> above) {
    int width =
        rows.stream()
            .limit(SAMPLE)
            .mapToInt(row -> row.cells.size())
            .sorted()
            .toArray()[Math.min(SAMPLE, rows.size()) / 2];
    List<String> headings =
        IntStream.rangeClosed(1, width).mapToObj(String::valueOf).collect(Collectors.toList());
    for (Row row : above) {
      List<String> cells = new ArrayList<>(row.cells);
      cells.set(0, cells.get(0).replaceFirst("^#\\s*", ""));
      if (row.cells.get(0).equals("#")) {
        cells.remove(0);
      }
      if (cells.size() == width - 1 && countsRows(0)) {
        cells.add(0, "");
      }
      boolean units = cells.stream().allMatch(cell -> cell.matches("|[(\\[].*|[a-z\u00b5]?m|px"));
      headings = cells.size() >= width && !units ? cells : headings;
    }
    return headings;
  }

  private boolean isNumeric(int column, String heading) {
    long numbers = rows.stream().filter(row -> isNumber(row.cell(column))).count();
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
            .anyMatch(c -> c.contains(",") && isNumber(c) && !THOUSANDS.matcher(c).matches());
    List<Double> values = new ArrayList<>();
    for (Row row : rows) {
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
      } else if (cell.equals(headings.get(column)) && !isNumber(cell)) {
        values.add(Double.NaN);
      } else if (!isNumber(cell) && !isMissing(cell)) {
        throw new IllegalArgumentException(where + "is not a number");
      } else if (commas ? cell.contains(".") : cell.contains(",")) {
        throw new IllegalArgumentException(
            where + "may have a separator of thousands: save the numbers without any");
      } else {
        values.add(isMissing(cell) ? Double.NaN : Double.parseDouble(cell.replace(',', '.')));
      }
    }
    return values.stream().mapToDouble(value -> value).toArray();
  }

  private static boolean isNumber(String cell) {
    return NUMBER.matcher(cell).matches();
  }

  private static boolean isMissing(String cell) {
    return MISSING.matcher(cell).matches();
  }

  /** The cells of one line, without the empty ones at its end. */
  private static final class Row {
    final int line;
    final List<String> cells;

    Row(int line, List<String> cells) {
      this.line = line;
      this.cells = cells;
    }

    String cell(int column) {
      return column < cells.size() ? cells.get(column) : "";
    }

    boolean hasNumber() {
      return cells.stream().anyMatch(TableFiles::isNumber);
    }

    boolean canHead(Row data) {
      return !hasNumber() && cells.size() >= data.cells.size();
    }

    boolean isData() {
      return cells.stream().filter(TableFiles::isNumber).count() >= 2;
    }
  }
}
