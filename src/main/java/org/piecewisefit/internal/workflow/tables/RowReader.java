package org.piecewisefit.internal.workflow.tables;

import ij.util.Tools;
import java.io.Closeable;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.apache.commons.csv.CSVFormat;
import org.apache.commons.csv.CSVParser;
import org.apache.commons.csv.CSVRecord;

/** Reads a table that we have written, a row at a time. */
public final class RowReader implements Closeable {
  private static final CSVFormat FORMAT =
      CSVFormat.EXCEL.builder().setHeader().setIgnoreEmptyLines(true).get();

  public final List<String> headings;
  private final CSVParser parser;

  public RowReader(Path file) throws IOException {
    parser = CSVParser.parse(file, StandardCharsets.UTF_8, FORMAT);
    headings = parser.getHeaderNames();
  }

  /** All rows of a table. */
  public static List<Row> read(Path file) throws IOException {
    try (RowReader reader = new RowReader(file)) {
      return reader.rows().collect(Collectors.toList());
    }
  }

  /** The rows that have not been read yet. */
  public Stream<Row> rows() {
    return parser.stream().map(this::row);
  }

  @Override
  public void close() throws IOException {
    parser.close();
  }

  private Row row(CSVRecord record) {
    String[] texts = new String[headings.size()];
    Arrays.setAll(texts, k -> k < record.size() ? record.get(k) : "");
    return new Row(
        headings,
        Stream.of(texts).mapToDouble(text -> Tools.parseDouble(text, Double.NaN)).toArray(),
        texts);
  }
}
