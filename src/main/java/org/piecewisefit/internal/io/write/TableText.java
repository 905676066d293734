package org.piecewisefit.internal.io.write;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Splits text into rows and cells. A cell in quotes may hold separators and line breaks. */
final class TableText {
  /** The number of rows from which the separator is detected. */
  static final int SAMPLE = 200;

  /** Of separators that do equally well the first wins. */
  private static final String SEPARATORS = "\t;|, ";

  private static final Pattern COMMENT = Pattern.compile("(?i) *+\"?(#(?!n/a)|%|//)[#%/]*+ *+");

  /** Two numbers with a separator between them, which shows that another was wrongly chosen. */
  private static final Pattern UNSPLIT = Pattern.compile("[\\d.,]+[\t;|]-?[\\d.,]+");

  private final String text;
  private final char separator;

  /** Matches a cell with its separator. The groups are its text within quotes, or without. */
  private final Matcher cell;

  private final Matcher comment;
  private int position;
  private int line = 1;

  private TableText(String text, char separator) {
    this.text = text;
    this.separator = separator;
    String end = String.format("\\x%02x\\n", (int) separator);
    // Between spaces, a unit in brackets belongs to the heading before it.
    String plain =
        separator == ' ' ? "[^ \\n]*+(?: +[(\\[][^\\n)\\]]*[)\\]])?" : "[^" + end + "]*+";
    String quoted = "\"([^\"]*+(?:\"\"[^\"]*+)*+)\"" + (separator == ' ' ? "" : " *+");
    cell = Pattern.compile(" *+(?:" + quoted + "|(" + plain + "))([" + end + "])").matcher(text);
    comment = COMMENT.matcher(text);
  }

  /** The rows that are not empty, by the separator that puts the most digits into numbers. */
  static List<TableRow> rows(String content) {
    String text =
        content
                .replace("\r\n", "\n")
                .replace('\r', '\n')
                .replace('\u00a0', ' ')
                .replace('\u2212', '-')
            + "\n";
    char best =
        SEPARATORS
            .chars()
            .mapToObj(c -> (char) c)
            .min(Comparator.comparingLong(c -> -digits(new TableText(text, c).rows(SAMPLE))))
            .get();
    return new TableText(text, best).rows(Integer.MAX_VALUE);
  }

  private static long digits(List<TableRow> rows) {
    return rows.stream()
        .filter(
            row -> row.isData() && row.cells.stream().noneMatch(c -> UNSPLIT.matcher(c).matches()))
        .flatMap(row -> row.cells.stream())
        .filter(TableRow::isNumber)
        .flatMapToInt(String::chars)
        .filter(Character::isDigit)
        .count();
  }

  /** Comments do not count towards the limit. */
  private List<TableRow> rows(int most) {
    List<TableRow> rows = new ArrayList<>();
    for (int count = 0; position < text.length() && count < most; ) {
      TableRow row = next();
      if (!row.cells.isEmpty()) {
        rows.add(row);
        count += row.isComment ? 0 : 1;
      }
    }
    return rows;
  }

  private TableRow next() {
    int first = line;
    int start = position;
    boolean isComment = comment.region(position, text.length()).lookingAt();
    // A quote before the mark opens a cell.
    position = isComment && !comment.group().contains("\"") ? comment.end() : position;
    List<String> cells = new ArrayList<>();
    do {
      cell.region(position, text.length()).lookingAt();
      cells.add(
          (cell.group(1) == null ? cell.group(2) : cell.group(1).replace("\"\"", "\"")).trim());
      position = cell.end();
    } while (!cell.group(3).equals("\n"));
    for (int k = start; k < position; k++) {
      line += text.charAt(k) == '\n' ? 1 : 0;
    }
    return new TableRow(first, withoutTail(cells), isComment);
  }

  /** Drops empty cells at the end, and a comment that follows cells separated by spaces. */
  private List<String> withoutTail(List<String> cells) {
    int end = cells.size();
    for (int k = end - 1; k > 0 && separator == ' '; k--) {
      end = cells.get(k).startsWith("#") && !TableRow.isMissing(cells.get(k)) ? k : end;
    }
    while (end > 0 && cells.get(end - 1).isEmpty()) {
      end--;
    }
    return cells.subList(0, end);
  }
}
