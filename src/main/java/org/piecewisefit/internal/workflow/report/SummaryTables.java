package org.piecewisefit.internal.workflow.report;

import ij.measure.Calibration;
import java.util.Arrays;
import java.util.List;
import java.util.function.Function;
import org.apache.commons.math3.stat.StatUtils;
import org.piecewisefit.internal.core.image.Quantiles;
import org.piecewisefit.internal.workflow.input.Position;
import org.piecewisefit.internal.workflow.run.PlaneRun;
import org.piecewisefit.internal.workflow.run.Totals;
import org.piecewisefit.internal.workflow.run.VolumeRun;
import org.piecewisefit.internal.workflow.tables.Table;

/**
 * The tables with a row for each plane or frame. They begin with the columns of ImageJ's own
 * summary. All regions are counted, but the average size and the diameters are those of whole ones.
 */
public final class SummaryTables {
  public static final String FILE = "summary.csv";

  private final Function<Position, String> name;
  private final String unit;

  /** What a size of the totals is multiplied by, and the fitted size before that. */
  private final double element;

  private final double field;

  /**
   * For the planes of an image whose pixels have some area in a unit, and of which so many were
   * fitted.
   */
  public SummaryTables(String title, Position last, String unit, double pixel, double field) {
    name = at -> sliceName(title, at, last);
    this.unit = unit;
    element = pixel;
    this.field = field;
  }

  public static Table<?> of(PlaneRun run, String title) {
    Calibration scale = run.image.calibration();
    return new SummaryTables(
            title,
            run.image.last(),
            scale.getUnit(),
            scale.pixelWidth * scale.pixelHeight,
            (double) run.selection.area())
        .ofPlanes(run.totals, run.reporting.cells.hasCells(), run.reporting.cells.hasSpots());
  }

  public static Table<?> of(VolumeRun run, String title) {
    double[] voxel = run.voxel();
    Position last = run.image.last();
    double field = run.selection.area() * voxel[0] * voxel[1] * voxel[2] * last.slice;
    return new SummaryTables(
            title,
            new Position(last.channel, 1, last.frame),
            run.image.calibration().getUnit(),
            1,
            field)
        .ofFrames(run.totals);
  }

  /** The summary of some frames in 3D. */
  public Table<Totals> ofFrames(List<Totals> frames) {
    return table("Volume", 3, frames);
  }

  /** The image's title, with whichever of the channel and the plane it has several of. */
  public static String sliceName(String title, Position at, Position last) {
    return Table.guard(title)
        + (last.channel > 1 ? " c" + at.channel : "")
        + (last.slice * last.frame > 1 ? " #" + at.plane(last) : "");
  }

  /** The summary of some planes, with the columns of cells and of spots if those were sought. */
  public Table<Totals> ofPlanes(List<Totals> planes, boolean hasCells, boolean hasSpots) {
    Table<Totals> table = table("Area", 2, planes);
    if (hasCells) {
      table.number("Total CellArea", row -> element * row.cellArea);
    }
    return hasSpots ? table.number("Spots", row -> row.spots) : table;
  }

  private Table<Totals> table(String size, int dimensions, List<Totals> rows) {
    Function<Totals, double[]> diameters =
        row ->
            Arrays.stream(row.sizes())
                .map(own -> ObjectTables.diameter(element * own, dimensions))
                .toArray();
    return new Table<>(rows::stream)
        .text("Slice", row -> name.apply(row.position))
        .number("Count", row -> row.regions)
        .number("Total " + size, row -> element * row.size)
        .number("Average Size", row -> element * StatUtils.mean(row.sizes()))
        .number("%" + size, row -> 100 * row.size / field)
        .number("Mean", row -> row.sumOfMeans / row.regions)
        .number("Median Diameter", row -> Quantiles.of(diameters.apply(row), 0.5))
        .number(
            "SD Diameter",
            row ->
                row.sizes().length > 1
                    ? Math.sqrt(StatUtils.variance(diameters.apply(row)))
                    : Double.NaN)
        .number("P10 Diameter", row -> Quantiles.of(diameters.apply(row), 0.1))
        .number("P90 Diameter", row -> Quantiles.of(diameters.apply(row), 0.9))
        .text("Unit", row -> unit);
  }
}
