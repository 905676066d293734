package org.piecewisefit.internal.io.read;

import java.io.IOException;
import java.io.Reader;
import java.io.StringReader;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.apache.commons.csv.CSVFormat;
import org.apache.commons.csv.CSVParser;
import org.apache.commons.csv.CSVRecord;
import org.apache.commons.io.IOUtils;
import org.apache.commons.io.input.XmlStreamReader;

/** Reads the rows of a table whose separator is not known, and tells its comments. */
final class TableText {
  /** The number of rows from which the separator is detected. */
  static final int SAMPLE = 200;

  /** Of separators that do equally well the first wins. */
  private static final char[] SEPARATORS = {'\t', ';', '|', ',', ' '};

  private static final Pattern COMMENT = Pattern.compile("(?i)(#(?!n/a)|%|//)[#%/]*+ *+");

  /** Two numbers with a separator between them, which shows that another was wrongly chosen. */
  private static final Pattern UNSPLIT = Pattern.compile("[\\d.,]+[\t;|]-?[\\d.,]+");

  private TableText() {}

  /** The rows that are not empty, by the separator that puts the most digits into numbers. */
  static List<TableRow> rows(Path file) throws IOException {
    String text;
    // This reader follows a byte order mark, and takes a file without one as UTF-8.
    try (Reader in = XmlStreamReader.builder().setInputStream(Files.newInputStream(file)).get()) {
      text = IOUtils.toString(in).replace('\u00a0', ' ').replace('\u2212', '-');
    }
    if (text.indexOf(0) >= 0) {
      throw new IOException("this is not a text table: save it as CSV in UTF-8");
    }
    char best = SEPARATORS[0];
    long most = -1;
    for (char separator : SEPARATORS) {
      long digits = digits(text, separator);
      best = digits > most ? separator : best;
      most = Math.max(most, digits);
    }
    return rows(text, best, Integer.MAX_VALUE);
  }

  private static long digits(String text, char separator) throws IOException {
    return rows(text, separator, SAMPLE).stream()
        .filter(
            row -> row.isData() && row.cells.stream().noneMatch(c -> UNSPLIT.matcher(c).matches()))
        .flatMap(row -> row.cells.stream())
        .filter(TableRow::isNumber)
        .flatMapToInt(String::chars)
        .filter(Character::isDigit)
        .count();
  }

  /** Comments do not count towards the limit. */
  private static List<TableRow> rows(String text, char separator, int most) throws IOException {
    CSVFormat format =
        CSVFormat.EXCEL
            .builder()
            .setDelimiter(separator)
            .setIgnoreSurroundingSpaces(separator != ' ')
            .get();
    List<TableRow> rows = new ArrayList<>();
    try (CSVParser parser = format.parse(new StringReader(text))) {
      Iterator<CSVRecord> records = parser.iterator();
      for (int count = 0, line = 1; count < most && records.hasNext(); ) {
        TableRow row = row(line, records.next().toList(), separator);
        line = (int) parser.getCurrentLineNumber() + 1;
        if (!row.cells.isEmpty()) {
          rows.add(row);
          count += row.isComment ? 0 : 1;
        }
      }
    } catch (UncheckedIOException e) {
      throw e.getCause();
    }
    return rows;
  }

  /** A row without the mark of a comment, and without empty cells at its end. */
  private static TableRow row(int line, List<String> fields, char separator) {
    List<String> cells = separator == ' ' ? words(fields) : fields;
    cells.replaceAll(String::trim);
    Matcher mark = COMMENT.matcher(cells.isEmpty() ? "" : cells.get(0));
    boolean isComment = mark.lookingAt();
    if (isComment) {
      cells.set(0, cells.get(0).substring(mark.end()));
      cells.removeIf(cell -> separator == ' ' && cell.isEmpty());
    }
    while (!cells.isEmpty() && cells.get(cells.size() - 1).isEmpty()) {
      cells.remove(cells.size() - 1);
    }
    return new TableRow(line, cells, isComment);
  }

  /**
   * The cells between spaces. A unit in brackets belongs to the heading before it, and a comment
   * may follow the cells.
   */
  private static List<String> words(List<String> fields) {
    List<String> cells = new ArrayList<>();
    for (String field : fields) {
      int last = cells.size() - 1;
      if (last >= 0 && field.startsWith("#") && !TableRow.isMissing(field)) {
        break;
      } else if (last >= 0
          && (field.matches("[(\\[].*") || cells.get(last).matches(".+ [(\\[][^)\\]]*"))) {
        cells.set(last, cells.get(last) + " " + field);
      } else if (!field.isEmpty()) {
        cells.add(field);
      }
    }
    return cells;
  }
}
