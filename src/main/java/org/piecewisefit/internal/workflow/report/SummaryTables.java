package org.piecewisefit.internal.workflow.report;

import ij.measure.Calibration;
import java.util.List;
import java.util.function.Function;
import org.piecewisefit.internal.workflow.input.Position;
import org.piecewisefit.internal.workflow.run.PlaneRun;
import org.piecewisefit.internal.workflow.run.Totals;
import org.piecewisefit.internal.workflow.run.VolumeRun;
import org.piecewisefit.internal.workflow.tables.Table;

/** The tables with a row for each plane or frame. They have the columns of ImageJ's own summary. */
public final class SummaryTables {
  private SummaryTables() {}

  public static Table<?> of(PlaneRun run, String title) {
    Calibration scale = run.image.calibration();
    return of(
        run.totals,
        title,
        run.image.last(),
        scale.pixelWidth * scale.pixelHeight,
        (double) run.selection.area());
  }

  /** The summary of planes whose pixels have some area, and of which so many were fitted. */
  public static Table<?> of(
      List<Totals> planes, String title, Position last, double pixel, double field) {
    return table("Area", planes, at -> sliceName(title, at, last), pixel, field);
  }

  public static Table<?> of(VolumeRun run, String title) {
    double[] voxel = run.voxel();
    Position last = run.image.last();
    double field = run.selection.area() * voxel[0] * voxel[1] * voxel[2] * last.slice;
    return table(
        "Volume",
        run.totals,
        at -> sliceName(title, at, new Position(last.channel, 1, last.frame)),
        1,
        field);
  }

  /** The image's title, with whichever of the channel and the plane it has several of. */
  public static String sliceName(String title, Position at, Position last) {
    return Table.guard(title)
        + (last.channel > 1 ? " c" + at.channel : "")
        + (last.slice * last.frame > 1 ? " #" + at.plane(last) : "");
  }

  /** A table whose sizes are multiplied by a unit. The field is the fitted size before that. */
  private static Table<?> table(
      String size, List<Totals> rows, Function<Position, String> name, double unit, double field) {
    return new Table<>(rows::stream)
        .text("Slice", row -> name.apply(row.position))
        .number("Count", row -> row.regions)
        .number("Total " + size, row -> unit * row.size)
        .number("Average Size", row -> unit * row.size / row.regions)
        .number("%" + size, row -> 100 * row.size / field)
        .number("Mean", row -> row.sumOfMeans / row.regions);
  }
}
