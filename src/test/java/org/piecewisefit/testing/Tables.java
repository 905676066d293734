package org.piecewisefit.testing;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** Reads results as text. */
public final class Tables {
  private Tables() {}

  /** The rows of a table with no quoted cells, each by heading. */
  public static List<Map<String, String>> rows(Path file) throws IOException {
    List<String[]> lines =
        Files.readAllLines(file).stream().map(line -> line.split(",", -1)).toList();
    return lines.stream()
        .skip(1)
        .map(
            cells ->
                IntStream.range(0, cells.length)
                    .boxed()
                    .collect(Collectors.toMap(k -> lines.get(0)[k], k -> cells[k])))
        .toList();
  }

  public static double number(Map<String, String> row, String heading) {
    return Double.parseDouble(row.get(heading));
  }
}
