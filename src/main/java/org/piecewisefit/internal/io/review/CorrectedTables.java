package org.piecewisefit.internal.io.review;

import static org.piecewisefit.internal.workflow.tables.TextTable.whole;

import ij.gui.Roi;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import java.util.function.IntPredicate;
import java.util.function.ToIntFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.Envelope;
import org.piecewisefit.internal.measure.plane.ArrayPolyline;
import org.piecewisefit.internal.workflow.report.CurveTables;
import org.piecewisefit.internal.workflow.rois.ObjectRois;
import org.piecewisefit.internal.workflow.rois.Rois;
import org.piecewisefit.internal.workflow.run.PlaneRun;
import org.piecewisefit.internal.workflow.tables.Table;
import org.piecewisefit.internal.workflow.tables.TextTable;

/**
 * Changes the tables of a stored result. The rows of an object that has not changed stay as they
 * are, and a table keeps its columns.
 */
final class CorrectedTables {
  /** A junction belongs to an outline that passes within this distance, in pixels. */
  private static final double NEAR = 0.1;

  private final List<PlaneChanges> planes;

  /** For all planes, in their order. */
  CorrectedTables(List<PlaneChanges> planes) {
    this.planes = planes;
  }

  /** Corrects a table whose rows each belong to one region. */
  void correctByRegion(TextTable table, Function<PlaneRun, Table<?>> fitted) throws IOException {
    correct(
        table,
        fitted,
        (rows, wanted, outlines) ->
            rows.stream()
                .filter(row -> wanted.test(whole(row, "Region")))
                .collect(Collectors.toList()));
    table.rows.sort(
        Comparator.comparingInt((Map<String, String> row) -> whole(row, "Plane"))
            .thenComparingInt(row -> whole(row, "Region")));
  }

  void correctCurves(TextTable table) throws IOException {
    correct(
        table,
        CurveTables::curves,
        (rows, wanted, outlines) -> {
          List<Map<String, String>> kept = new ArrayList<>();
          Map<String, List<Map<String, String>>> curves =
              rows.stream()
                  .collect(
                      Collectors.groupingBy(
                          row -> row.get("Curve"), LinkedHashMap::new, Collectors.toList()));
          for (List<Map<String, String>> curve : curves.values()) {
            // A curve's first row is marked, since the numbers of several tables clash.
            List<Map<String, String>> own = withSides(curve, wanted);
            IntStream.range(0, own.size())
                .forEach(k -> own.get(k).put("Curve", k == 0 ? "1" : "0"));
            kept.addAll(own);
          }
          return kept;
        });
    renumber(table, "Curve", row -> whole(row, "Curve"));
  }

  void correctJunctions(TextTable table) throws IOException {
    correct(
        table,
        CurveTables::junctions,
        (rows, wanted, outlines) ->
            rows.stream()
                .filter(
                    row -> {
                      Coordinate at =
                          new Coordinate(TextTable.number(row, "X"), TextTable.number(row, "Y"));
                      // A junction stays if every outline through it does.
                      return outlines.stream()
                          .noneMatch(
                              roi -> !wanted.test(ObjectRois.number(roi)) && passes(roi, at));
                    })
                .collect(Collectors.toList()));
    renumber(table, "Junction", row -> 1);
  }

  private void correct(TextTable table, Function<PlaneRun, Table<?>> fitted, RowFilter filter)
      throws IOException {
    Map<Integer, List<Map<String, String>>> stored = byPlane(table);
    Map<PlaneRun, Map<Integer, List<Map<String, String>>>> fresh = new HashMap<>();
    table.rows.clear();
    for (PlaneChanges plane : planes) {
      table.rows.addAll(
          filter.keep(
              stored.getOrDefault(plane.number, Collections.emptyList()),
              number -> !plane.removed.containsKey(number),
              plane.removed.values()));
      for (Map.Entry<PlaneRun, Set<Integer>> entry : plane.added.entrySet()) {
        PlaneRun run = entry.getKey();
        if (!fresh.containsKey(run)) {
          fresh.put(run, byPlane(TextTable.of(fitted.apply(run))));
        }
        List<Roi> outlines =
            plane.in(run).fit.regions().stream()
                .map(region -> run.rois.area(region, plane.in(run)))
                .collect(Collectors.toList());
        table.rows.addAll(
            filter.keep(
                fresh.get(run).getOrDefault(plane.number, Collections.emptyList()),
                entry.getValue()::contains,
                outlines));
      }
    }
  }

  /**
   * A curve with background in place of each side that is not wanted. It is turned round if that is
   * its left; with neither side it is dropped.
   */
  private static List<Map<String, String>> withSides(
      List<Map<String, String>> curve, IntPredicate wanted) {
    int left = whole(curve.get(0), "Left");
    int right = whole(curve.get(0), "Right");
    if (wanted.test(left)) {
      curve.forEach(
          row -> row.put("Right", right > 0 && !wanted.test(right) ? "0" : row.get("Right")));
      return curve;
    } else if (right == 0 || !wanted.test(right)) {
      return Collections.emptyList();
    }
    Collections.reverse(curve);
    for (Map<String, String> row : curve) {
      row.put("Left", String.valueOf(right));
      row.put("Right", "0");
      Stream.of("Jump", "Curvature")
          .forEach(
              heading ->
                  row.computeIfPresent(
                      heading,
                      (key, text) ->
                          text.matches("0|NaN")
                              ? text
                              : text.startsWith("-") ? text.substring(1) : "-" + text));
    }
    return curve;
  }

  /** Numbers the rows within each plane. Each row adds some step to the number. */
  private static void renumber(
      TextTable table, String heading, ToIntFunction<Map<String, String>> step) {
    Map<Integer, Integer> counts = new HashMap<>();
    table.rows.forEach(
        row ->
            row.put(
                heading,
                counts.merge(whole(row, "Plane"), step.applyAsInt(row), Integer::sum).toString()));
  }

  private static boolean passes(Roi outline, Coordinate at) {
    Envelope near = new Envelope(at);
    near.expandBy(NEAR);
    return Rois.rings(outline).stream()
        .flatMap(ring -> Stream.of(ArrayPolyline.points(ring)))
        .anyMatch(near::contains);
  }

  static Map<Integer, List<Map<String, String>>> byPlane(TextTable table) {
    return table.rows.stream().collect(Collectors.groupingBy(row -> whole(row, "Plane")));
  }

  /** Picks the rows of one plane that belong to some objects. */
  private interface RowFilter {
    /**
     * The rows to keep, if the objects whose numbers pass a test stay. The outlines include those
     * of all that go.
     */
    List<Map<String, String>> keep(
        List<Map<String, String>> rows, IntPredicate wanted, Collection<Roi> outlines);
  }
}
