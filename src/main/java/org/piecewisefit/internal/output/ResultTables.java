package org.piecewisefit.internal.output;

import ij.measure.Calibration;
import java.util.List;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.piecewisefit.internal.planes.Planes;
import org.piecewisefit.internal.stack.PlaneFit;
import org.piecewisefit.internal.stack.StackFit;
import org.piecewisefit.internal.tables.Table;
import org.piecewisefit.internal.text.Formats;
import org.piecewisefit.result.Curve;
import org.piecewisefit.result.Fit;
import org.piecewisefit.result.Geometry;
import org.piecewisefit.result.Junction;
import org.piecewisefit.result.Region;

/** The columns of the result's tables. Scripts read them: add, but never rename or remove. */
public final class ResultTables {
  /** The most regions that meet in one traced point. */
  private static final int MOST_ANGLES = 4;

  private ResultTables() {}

  /** A row for each region, calibrated. */
  public static Table<?> regions(StackFit result) {
    Calibration scale = result.image.calibration();
    Function<Item<Region>, Geometry> shape =
        row -> row.value.geometry(scale.pixelWidth, scale.pixelHeight);
    double left = scale.xOrigin * scale.pixelWidth;
    double top = originY(result.image) * scale.pixelHeight;
    int down = scale.getInvertY() ? -1 : 1;
    return new Table<>(() -> items(result, Fit::regions))
        .number("Plane", row -> row.plane.number)
        .number("Region", row -> row.value.number())
        .number("Area", row -> shape.apply(row).area())
        .number("Perim.", row -> shape.apply(row).perimeter())
        .number("X", row -> shape.apply(row).x() - left)
        .number("Y", row -> down * (shape.apply(row).y() - top))
        .number("Mean", row -> row.value.mean())
        .number("Circ.", row -> shape.apply(row).circularity())
        .number("Feret", row -> shape.apply(row).feret())
        .number("MinFeret", row -> shape.apply(row).minFeret())
        .number("Level", row -> row.value.level())
        .number("Background", row -> row.value.surround())
        .number("Jump", row -> row.value.jump())
        .number("Cut", row -> row.value.isCut() ? 1 : 0)
        .number("AreaSE", row -> shape.apply(row).areaError())
        .number("Misfit", row -> row.value.misfit())
        .text("Flag", row -> Formats.of(row.value.flag()))
        .number("Ch", row -> row.plane.position.channel)
        .number("Slice", row -> row.plane.position.slice)
        .number("Frame", row -> row.plane.position.frame)
        .number("Z", row -> scale.getZ(row.plane.position.slice - 1))
        .number("Time", row -> (row.plane.position.frame - 1) * scale.frameInterval)
        .text("Name", row -> row.plane.name(row.value.number()));
  }

  /** A row for each point of each curve, in pixels. */
  public static Table<?> curves(StackFit result) {
    Calibration unit = result.image.curveUnits();
    double length = Math.sqrt(unit.pixelWidth * unit.pixelHeight);
    return new Table<>(() -> items(result, Fit::curves).flatMap(ResultTables::points))
        .number("Plane", row -> row.curve.plane.number)
        .number("Curve", row -> row.curve.number)
        .number("X", row -> unit.getX(row.curve.value.x(row.index)))
        .number("Y", row -> unit.getY(row.curve.value.y(row.index)))
        .number("Left", row -> row.curve.value.left())
        .number("Right", row -> row.curve.value.right())
        .number("Jump", row -> row.curve.value.jump(row.index))
        .number("Curvature", row -> row.curve.value.curvature(row.index) / length)
        .number("SE", row -> row.curve.value.error(row.index) * length);
  }

  /** A row for each junction, in pixels, with the angles between its curves in degrees. */
  public static Table<?> junctions(StackFit result) {
    Table<Item<Junction>> table =
        new Table<>(() -> items(result, Fit::junctions))
            .number("Plane", row -> row.plane.number)
            .number("Junction", row -> row.number)
            .number("X", row -> result.image.curveUnits().getX(row.value.x()))
            .number("Y", row -> result.image.curveUnits().getY(row.value.y()));
    Calibration scale = result.image.calibration();
    IntStream.range(0, MOST_ANGLES)
        .forEach(k -> table.number("Angle" + (k + 1), row -> angle(row.value, k, scale)));
    return table;
  }

  /** The row at which y is zero, as ImageJ's own measurements have it. */
  static double originY(Planes image) {
    Calibration scale = image.calibration();
    return scale.getInvertY() && scale.yOrigin == 0 ? image.height() - 1 : scale.yOrigin;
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

  private static <T> Stream<Item<T>> items(StackFit result, Function<Fit, List<T>> list) {
    return result.planes.stream()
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
