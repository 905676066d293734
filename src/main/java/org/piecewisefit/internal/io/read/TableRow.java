package org.piecewisefit.internal.io.read;

import java.util.List;
import java.util.regex.Pattern;

/** The cells of one row of a text table, without the empty ones at its end. */
final class TableRow {
  private static final Pattern NUMBER =
      Pattern.compile("[-+]?(\\d+[.,]?\\d*|[.,]\\d+)([eE][-+]?\\d+)?");
  private static final Pattern MISSING =
      Pattern.compile("(?i)|nan|na|n/a|#n/a|null|none|-|[-+]?inf(inity)?");

  /** The line on which it begins, from 1. */
  final int line;

  /** Without the mark that begins a comment. */
  final List<String> cells;

  /** A comment may hold the headings, but never holds data. */
  final boolean isComment;

  TableRow(int line, List<String> cells, boolean isComment) {
    this.line = line;
    this.cells = cells;
    this.isComment = isComment;
  }

  static boolean isNumber(String cell) {
    return NUMBER.matcher(cell).matches();
  }

  static boolean isMissing(String cell) {
    return MISSING.matcher(cell).matches();
  }

  String cell(int column) {
    return column < cells.size() ? cells.get(column) : "";
  }

  boolean hasNumber() {
    return !isComment && cells.stream().anyMatch(TableRow::isNumber);
  }

  boolean hasNoText() {
    return !isComment && cells.stream().allMatch(cell -> isNumber(cell) || isMissing(cell));
  }

  boolean canHead(TableRow data) {
    return !hasNumber() && cells.size() >= data.cells.size();
  }

  boolean isData() {
    return !isComment && cells.stream().filter(TableRow::isNumber).count() >= 2;
  }
}
