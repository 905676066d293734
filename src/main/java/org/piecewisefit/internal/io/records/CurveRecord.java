package org.piecewisefit.internal.io.records;

import java.io.IOException;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.function.IntUnaryOperator;
import java.util.stream.Stream;
import org.apache.commons.io.function.IOConsumer;
import org.piecewisefit.internal.workflow.tables.Row;

/** One curve of a result, as the rows of its points. Immutable. */
public final class CurveRecord {
  final List<Row> points;

  CurveRecord(List<Row> points) {
    this.points = points;
  }

  /** Passes on the curves among some rows, in which those of each curve follow each other. */
  static void group(Stream<Row> rows, IOConsumer<CurveRecord> action) throws IOException {
    List<Row> points = new ArrayList<>();
    IOConsumer.forEach(
        rows,
        row -> {
          if (!points.isEmpty() && !isOfOneCurve(points.get(0), row)) {
            action.accept(new CurveRecord(new ArrayList<>(points)));
            points.clear();
          }
          points.add(row);
        });
    if (!points.isEmpty()) {
      action.accept(new CurveRecord(points));
    }
  }

  public int plane() {
    return points.get(0).whole("Plane");
  }

  /** The number of the region on its left, or 0 for the background. */
  public int left() {
    return points.get(0).whole("Left");
  }

  public int right() {
    return points.get(0).whole("Right");
  }

  /**
   * The curve after its regions have got other numbers. One that gets 0 becomes background. If that
   * is the left one, the curve is turned round; between two backgrounds there is none.
   */
  public Optional<CurveRecord> renumbered(IntUnaryOperator numbers) {
    int left = left() > 0 ? numbers.applyAsInt(left()) : left();
    int right = right() > 0 ? numbers.applyAsInt(right()) : right();
    List<Row> rows = new ArrayList<>(points);
    if (left > 0) {
      rows.replaceAll(row -> row.with("Left", left).with("Right", right));
    } else {
      Collections.reverse(rows);
      rows.replaceAll(
          row ->
              row.with("Left", right)
                  .with("Right", left)
                  .with("Jump", -row.number("Jump"))
                  .with("Curvature", -row.number("Curvature")));
    }
    return left > 0 || right > 0 ? Optional.of(new CurveRecord(rows)) : Optional.empty();
  }

  private static boolean isOfOneCurve(Row one, Row other) {
    return one.whole("Plane") == other.whole("Plane") && one.whole("Curve") == other.whole("Curve");
  }
}
