package org.piecewisefit.internal.workflow.report;

import ij.measure.Calibration;
import java.util.List;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.piecewisefit.internal.measure.plane.Intensities;
import org.piecewisefit.internal.workflow.input.Planes;
import org.piecewisefit.internal.workflow.input.Position;
import org.piecewisefit.internal.workflow.run.PlaneFit;
import org.piecewisefit.internal.workflow.run.StackFit;
import org.piecewisefit.internal.workflow.run.Totals;
import org.piecewisefit.internal.workflow.tables.Table;
import org.piecewisefit.internal.workflow.text.Formats;
import org.piecewisefit.result.Curve;
import org.piecewisefit.result.Fit;
import org.piecewisefit.result.Junction;

/** The columns of the result's tables. Scripts read them: add, but never rename or remove. */
public final class ResultTables {
  /** The most regions that meet in one traced point. */
  private static final int MOST_ANGLES = 4;

  private ResultTables() {}

  /** A row for each region, calibrated. */
  public static Table<RegionRow> regions(StackFit result) {
    Calibration scale = result.image.calibration();
    double left = scale.xOrigin * scale.pixelWidth;
    double top = originY(result.image) * scale.pixelHeight;
    int down = scale.getInvertY() ? -1 : 1;
    List<RegionRow> rows =
        items(result, Fit::regions)
            .map(item -> new RegionRow(item.plane, item.value, scale))
            .collect(Collectors.toList());
    Table<RegionRow> table =
        new Table<>(rows::stream)
            .number("Plane", row -> row.plane.number)
            .number("Region", row -> row.region.number())
            .number("Area", row -> row.geometry.area())
            .number("Perim.", row -> row.geometry.perimeter())
            .number("X", row -> row.geometry.x() - left)
            .number("Y", row -> down * (row.geometry.y() - top))
            .number("Mean", row -> row.region.mean())
            .number("Circ.", row -> row.geometry.circularity())
            .number("Feret", row -> row.geometry.feret())
            .number("MinFeret", row -> row.geometry.minFeret())
            .number("Level", row -> row.region.level())
            .number("Background", row -> row.region.surround())
            .number("Jump", row -> row.region.jump())
            .number("Cut", row -> row.region.isCut() ? 1 : 0)
            .number("AreaSE", row -> row.geometry.areaError())
            .number("Misfit", row -> row.region.misfit())
            .text("Flag", row -> Formats.of(row.region.flag()))
            .number("Ch", row -> row.plane.position.channel)
            .number("Slice", row -> row.plane.position.slice)
            .number("Frame", row -> row.plane.position.frame)
            .number("Z", row -> scale.getZ(row.plane.position.slice - 1))
            .number("Time", row -> (row.plane.position.frame - 1) * scale.frameInterval)
            .text("Name", row -> row.plane.name(row.region.number()))
            .number("Major", row -> row.shape.major)
            .number("Minor", row -> row.shape.minor)
            .number("Angle", row -> row.shape.angle)
            .number("Solidity", row -> row.shape.solidity)
            .number("Neighbours", row -> row.region.neighbours())
            .number("Line", row -> row.region.line());
    result.reporting.channels.forEach(
        channel ->
            addIntensities(
                table,
                channel,
                row -> row.plane.intensities(channel, row.region.number()),
                scale.pixelWidth * scale.pixelHeight));
    return table;
  }

  /** Adds the columns of a measured channel, for pixels or voxels of a given size. */
  static <R> void addIntensities(
      Table<R> table, int channel, Function<R, Intensities> in, double size) {
    table
        .number("Mean_C" + channel, row -> in.apply(row).mean())
        .number("StdDev_C" + channel, row -> in.apply(row).deviation())
        .number("Min_C" + channel, row -> in.apply(row).min())
        .number("Max_C" + channel, row -> in.apply(row).max())
        .number("IntDen_C" + channel, row -> in.apply(row).sum() * size);
  }

  /** A row for each plane, with the columns of ImageJ's own summary. */
  public static Table<?> summary(StackFit result, String title) {
    Calibration scale = result.image.calibration();
    return summary(
        result.summaries.stream().map(summary -> summary.totals).collect(Collectors.toList()),
        title,
        result.image.last(),
        scale.pixelWidth * scale.pixelHeight,
        (double) result.selection.area());
  }

  /** The same, for planes with a pixel of some area, of which so many were fitted. */
  public static Table<?> summary(
      List<Totals> planes, String title, Position last, double pixel, double field) {
    return new Table<>(planes::stream)
        .text("Slice", row -> sliceName(title, row.position, last))
        .number("Count", row -> row.regions)
        .number("Total Area", row -> pixel * row.area)
        .number("Average Size", row -> pixel * row.area / row.regions)
        .number("%Area", row -> 100 * row.area / field)
        .number("Mean", row -> row.sumOfMeans / row.regions);
  }

  /** The image's title, with whichever of the channel and the plane it has several of. */
  public static String sliceName(String title, Position at, Position last) {
    return title
        + (last.channel > 1 ? " c" + at.channel : "")
        + (last.slice * last.frame > 1 ? " #" + at.plane(last) : "");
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
        .number("SE", row -> row.curve.value.error(row.index) * length)
        .number("Line", row -> row.curve.value.line(row.index))
        .number("LineSE", row -> row.curve.value.lineError());
  }

  /**
   * A row for each junction and corner, in pixels, with the angles between its curves in degrees.
   */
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
    Calibration unit = result.image.curveUnits();
    return table
        .text("Kind", row -> row.value.isCorner() ? "corner" : "junction")
        .number("SE", row -> row.value.error() * Math.sqrt(unit.pixelWidth * unit.pixelHeight));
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
