package org.piecewisefit.internal.workflow.tables;

import java.io.Closeable;
import java.io.IOException;
import java.io.Writer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.List;
import java.util.StringJoiner;
import java.util.function.UnaryOperator;
import org.apache.commons.io.function.IOConsumer;

/** Writes rows as comma-separated values. A row is empty in a column that it lacks. */
public final class RowWriter implements Closeable {
  /** A semicolon counts too, since some spreadsheets split at it. */
  private static final String SEPARATORS = ",;\"\r\n";

  private final List<String> headings;
  private final Writer out;

  /** Opens a table at its end. A new one begins with the headings. */
  public RowWriter(Path file, List<String> headings) throws IOException {
    this.headings = headings;
    out = Files.newBufferedWriter(file, StandardOpenOption.CREATE, StandardOpenOption.APPEND);
    if (Files.size(file) == 0) {
      write(heading -> heading);
    }
  }

  /** Adds all rows of a table to a file. */
  public static void append(Table<?> table, Path file) throws IOException {
    try (RowWriter out = new RowWriter(file, table.headings())) {
      IOConsumer.forEach(table.values(), out::add);
    }
  }

  public void add(Row row) throws IOException {
    write(row::text);
  }

  @Override
  public void close() throws IOException {
    out.close();
  }

  private void write(UnaryOperator<String> cellByHeading) throws IOException {
    StringJoiner line = new StringJoiner(",", "", "\n");
    headings.forEach(heading -> line.add(quote(cellByHeading.apply(heading))));
    out.write(line.toString());
  }

  private static String quote(String cell) {
    for (int k = 0; k < cell.length(); k++) {
      if (SEPARATORS.indexOf(cell.charAt(k)) >= 0) {
        return '"' + cell.replace("\"", "\"\"") + '"';
      }
    }
    return cell;
  }
}
