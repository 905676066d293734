package org.piecewisefit.internal.workflow.tables;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import org.piecewisefit.internal.workflow.text.Formats;

/**
 * One row of a table that we write. A cell that was read from a file keeps its text, so it is
 * written again as it was. Immutable.
 */
public final class Row {
  /** Enough digits for a ten-thousandth of a pixel in the largest image. */
  private static final int DIGITS = 9;

  private final List<String> headings;
  private final double[] numbers;

  /** Null for a number that has not been written yet. */
  private final String[] texts;

  Row(List<String> headings, double[] numbers, String[] texts) {
    this.headings = headings;
    this.numbers = numbers;
    this.texts = texts;
  }

  /** Whether a column of our tables holds text. */
  public static boolean isText(String heading) {
    return Arrays.asList("Name", "Unit", "Flag", "CellFlag", "Kind", "Image", "Group", "Column")
        .contains(heading);
  }

  public List<String> headings() {
    return Collections.unmodifiableList(headings);
  }

  /** A cell as a number; NaN if it is text, or is absent. */
  public double number(String heading) {
    int column = headings.indexOf(heading);
    return column < 0 ? Double.NaN : numbers[column];
  }

  /** A cell as a whole number; zero if it is text, or is absent. */
  public int whole(String heading) {
    return (int) number(heading);
  }

  /** A cell as it is written; empty if it is absent. */
  public String text(String heading) {
    int column = headings.indexOf(heading);
    return column < 0
        ? ""
        : texts[column] == null ? Formats.of(numbers[column], DIGITS) : texts[column];
  }

  /** The same row with another number in a column, which is added if it is absent. */
  public Row with(String heading, double number) {
    return with(heading, number, null);
  }

  /** The same with some text. */
  public Row with(String heading, String text) {
    return with(heading, Double.NaN, Table.guard(text));
  }

  private Row with(String heading, double number, String text) {
    List<String> all = headings;
    if (!all.contains(heading)) {
      all = new ArrayList<>(headings);
      all.add(heading);
    }
    Row row = new Row(all, Arrays.copyOf(numbers, all.size()), Arrays.copyOf(texts, all.size()));
    row.numbers[all.indexOf(heading)] = number;
    row.texts[all.indexOf(heading)] = text;
    return row;
  }
}
