package org.piecewisefit.internal.io.batch;

import java.io.IOException;
import java.util.Arrays;
import java.util.Comparator;
import java.util.DoubleSummaryStatistics;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.piecewisefit.internal.io.records.Records;
import org.piecewisefit.internal.workflow.tables.Row;
import org.piecewisefit.internal.workflow.tables.RowReader;
import org.piecewisefit.internal.workflow.tables.Table;

/**
 * The measurements of the objects of some results, by group. Images whose units differ are kept
 * apart.
 */
final class Groups {
  /** The number of objects in a plane, or in a frame in 3D. */
  static final String COUNT = "Count";

  /** The columns that name, place or judge an object, and do not measure it. */
  private static final Pattern NO_MEASUREMENT =
      Pattern.compile(
          "Plane|Region|[XYZ]|Ch|Slice|Frame|Time|Cut|Angle|Azimuth|Elevation|Track|Misfit|.*SE(_C\\d+)?");

  /** Those that hold for a cut object too. */
  private static final Pattern INTENSITY =
      Pattern.compile("(Mean|Level|Background|Jump|Line|StdDev|Saturated|CytoMean|Ratio)(_C\\d+)?");

  /** For each result, the number of its objects whose flags ask for a look. */
  final Map<StoredResult, Integer> flagged = new HashMap<>();

  /** By group, column and unit. */
  private final Map<List<String>, Measurement> all = new LinkedHashMap<>();

  private long objects;

  void add(StoredResult result) throws IOException {
    Map<String, DoubleSummaryStatistics> own = new LinkedHashMap<>();
    Measurement count = of(result, COUNT);
    int before = count.objects;
    try (RowReader table = new RowReader(result.folder.resolve(Records.REGIONS))) {
      Map<String, Measurement> columns = new LinkedHashMap<>();
      table.headings.stream()
          .filter(heading -> !Row.isText(heading) && !NO_MEASUREMENT.matcher(heading).matches())
          .forEach(heading -> columns.put(heading, of(result, heading)));
      table
          .rows()
          .forEach(
              row -> {
                count.objects++;
                flagged.merge(
                    result,
                    row.text("Flag").matches("poor-fit|no-edge|mended") ? 1 : 0,
                    Integer::sum);
                columns.forEach(
                    (heading, measurement) -> {
                      double value = row.number(heading);
                      if (Double.isFinite(value)
                          && (row.whole("Cut") == 0 || INTENSITY.matcher(heading).matches())) {
                        own.computeIfAbsent(heading, unused -> new DoubleSummaryStatistics())
                            .accept(value);
                        measurement.addObject(value);
                      }
                    });
              });
    }
    own.forEach((heading, values) -> of(result, heading).images.addValue(values.getAverage()));
    count.images.addValue(
        (double) (count.objects - before)
            / Math.max(1, result.list("planes").size() + result.list("frames").size()));
    objects += count.objects - before;
  }

  long objects() {
    return objects;
  }

  /** Those that have a value, in the order of their groups. */
  Stream<Measurement> measurements() {
    return all.values().stream()
        .filter(own -> own.images.getN() > 0)
        .sorted(
            Comparator.comparing((Measurement own) -> own.group).thenComparing(own -> own.unit));
  }

  Table<Measurement> table() {
    return new Table<>(this::measurements)
        .text("Group", row -> row.group)
        .text("Column", row -> row.column)
        .number("Images", row -> (double) row.images.getN())
        .number("Objects", row -> row.objects)
        .number("Mean", row -> row.images.getMean())
        .number("SE", Measurement::error)
        .text("Unit", row -> row.unit);
  }

  private Measurement of(StoredResult result, String column) {
    String unit =
        result
            .text("unit")
            .replaceFirst("^(microns?|um)$", "\u00b5m")
            .replaceFirst("^pixels$", "pixel");
    return all.computeIfAbsent(
        Arrays.asList(result.group(), column, unit),
        unused -> new Measurement(result.group(), column, unit));
  }
}
