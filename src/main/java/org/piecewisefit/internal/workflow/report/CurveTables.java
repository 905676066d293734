package org.piecewisefit.internal.workflow.report;

import ij.measure.Calibration;
import java.util.List;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.piecewisefit.internal.workflow.run.PlaneFit;
import org.piecewisefit.internal.workflow.run.PlaneRun;
import org.piecewisefit.internal.workflow.tables.Table;
import org.piecewisefit.result.Curve;
import org.piecewisefit.result.Fit;
import org.piecewisefit.result.Junction;

/**
 * The tables of a run's curves and junctions. Scripts read their columns: add, but never rename or
 * remove.
 */
public final class CurveTables {
  /** The most regions that meet in one traced point. */
  private static final int MOST_ANGLES = 4;

  private CurveTables() {}

  /** A row for each point of each curve, in pixels. */
  public static Table<?> curves(PlaneRun result) {
    Calibration unit = result.image.curveUnits();
    double length = Math.sqrt(unit.pixelWidth * unit.pixelHeight);
    return new Table<>(() -> items(result, Fit::curves).flatMap(CurveTables::points))
        .number("Plane", row -> row.curve.plane.number)
        .number("Curve", row -> row.curve.number)
        .number("X", row -> unit.getX(row.curve.value.x(row.index)))
        .number("Y", row -> unit.getY(row.curve.value.y(row.index)))
        .number("Left", row -> row.curve.value.left())
        .number("Right", row -> row.curve.value.right())
        .number("Jump", row -> row.curve.value.jump(row.index))
        .number("Curvature", row -> row.curve.value.curvature(row.index) / length)
        .number("SE", row -> row.curve.value.error(row.index) * length)
        .number("Line", row -> row.curve.value.line(row.index))
        .number("LineSE", row -> row.curve.value.lineError())
        .number("CurvatureSE", row -> row.curve.value.curvatureError(row.index) / length);
  }

  /**
   * A row for each junction and corner, in pixels, with the angles between its curves in degrees.
   */
  public static Table<?> junctions(PlaneRun result) {
    Table<Item<Junction>> table =
        new Table<>(() -> items(result, Fit::junctions))
            .number("Plane", row -> row.plane.number)
            .number("Junction", row -> row.number)
            .number("X", row -> result.image.curveUnits().getX(row.value.x()))
            .number("Y", row -> result.image.curveUnits().getY(row.value.y()));
    Calibration scale = result.image.calibration();
    IntStream.range(0, MOST_ANGLES)
        .forEach(k -> table.number("Angle" + (k + 1), row -> angle(row.value, k, scale)));
    Calibration unit = result.image.curveUnits();
    return table
        .text("Kind", row -> row.value.isCorner() ? "corner" : "junction")
        .number("SE", row -> row.value.error() * Math.sqrt(unit.pixelWidth * unit.pixelHeight));
  }

  private static double angle(Junction junction, int k, Calibration scale) {
    double[] directions =
        junction.directions().stream()
            .mapToDouble(
                a -> Math.atan2(scale.pixelHeight * Math.sin(a), scale.pixelWidth * Math.cos(a)))
            .toArray();
    return k < directions.length
        ? (Math.toDegrees(directions[(k + 1) % directions.length] - directions[k]) + 360) % 360
        : Double.NaN;
  }

  private static <T> Stream<Item<T>> items(PlaneRun result, Function<Fit, List<T>> list) {
    return result.fitted.stream()
        .flatMap(
            plane -> {
              List<T> values = list.apply(plane.fit);
              return IntStream.range(0, values.size())
                  .mapToObj(k -> new Item<>(plane, k + 1, values.get(k)));
            });
  }

  private static Stream<Point> points(Item<Curve> curve) {
    return IntStream.range(0, curve.value.size()).mapToObj(k -> new Point(curve, k));
  }

  /** Something in a plane, with its number there. */
  private static final class Item<T> {
    final PlaneFit plane;
    final int number;
    final T value;

    Item(PlaneFit plane, int number, T value) {
      this.plane = plane;
      this.number = number;
      this.value = value;
    }
  }

  /** One point of a curve. */
  private static final class Point {
    final Item<Curve> curve;
    final int index;

    Point(Item<Curve> curve, int index) {
      this.curve = curve;
      this.index = index;
    }
  }
}
