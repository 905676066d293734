package org.piecewisefit.internal.workflow.report;

import ij.measure.Calibration;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.piecewisefit.internal.measure.plane.Intensities;
import org.piecewisefit.internal.workflow.run.CellRequest;
import org.piecewisefit.internal.workflow.run.FrameFit;
import org.piecewisefit.internal.workflow.run.PlaneFit;
import org.piecewisefit.internal.workflow.run.PlaneRun;
import org.piecewisefit.internal.workflow.run.Run;
import org.piecewisefit.internal.workflow.run.VolumeRun;
import org.piecewisefit.internal.workflow.tables.Table;
import org.piecewisefit.internal.workflow.text.Formats;
import org.piecewisefit.result.Body;
import org.piecewisefit.result.Cell;
import org.piecewisefit.result.Compartments;
import org.piecewisefit.result.Region;

/**
 * The calibrated tables of a run's objects. Scripts read their columns: add, but never rename or
 * remove.
 */
public final class ObjectTables {
  private ObjectTables() {}

  /** A row for each region of the present fits. */
  public static Table<ObjectRow<RegionShape>> regions(PlaneRun run) {
    Calibration scale = run.image.calibration();
    List<ObjectRow<RegionShape>> rows = new ArrayList<>();
    for (PlaneFit plane : run.fitted) {
      for (Region region : plane.fit.regions()) {
        RegionShape shape = new RegionShape(plane, region, scale);
        double[] centre = {
          run.image.fromOrigin(shape.geometry.x(), 0),
          run.image.fromOrigin(shape.geometry.y(), 1),
          scale.getZ(plane.position.slice - 1)
        };
        rows.add(new ObjectRow<>(plane, region.number(), shape, centre));
      }
    }
    Table<ObjectRow<RegionShape>> table =
        new Table<>(rows::stream)
            .number("Plane", row -> row.source.number)
            .number("Region", row -> row.number)
            .number("Area", row -> row.object.geometry.area())
            .number("Perim.", row -> row.object.geometry.perimeter())
            .number("X", row -> row.centre[0])
            .number("Y", row -> row.centre[1])
            .number("Mean", row -> row.object.region.mean())
            .number("Circ.", row -> row.object.geometry.circularity())
            .number("Feret", row -> row.object.measures.hull.feret)
            .number("MinFeret", row -> row.object.measures.hull.minFeret)
            .number("Level", row -> row.object.region.level())
            .number("Background", row -> row.object.region.surround())
            .number("Jump", row -> row.object.region.jump())
            .number("Cut", row -> row.object.plane.isCut(row.object.region) ? 1 : 0)
            .number("AreaSE", row -> row.object.geometry.areaError())
            .number("Misfit", row -> row.object.region.misfit())
            .text("Flag", row -> Formats.of(row.object.region.flag()))
            .number("Ch", row -> row.source.position.channel)
            .number("Slice", row -> row.source.position.slice)
            .number("Frame", row -> row.source.position.frame)
            .number("Z", row -> row.centre[2])
            .number("Time", row -> run.image.time(row.source.position.frame))
            .text("Name", ObjectRow::name)
            .number("Major", row -> row.object.measures.major)
            .number("Minor", row -> row.object.measures.minor)
            .number("Angle", row -> row.object.measures.angle)
            .number("Solidity", row -> row.object.measures.solidity)
            .number("Neighbours", row -> row.object.region.neighbours())
            .number("Line", row -> row.object.region.line());
    withIntensities(table, run, scale.pixelWidth * scale.pixelHeight)
        .number("Diameter", row -> diameter(row.object.geometry.area(), 2))
        .text("Unit", row -> scale.getUnit());
    withTracks(withCells(table, run), run);
    return run.reporting.cells.hasCells()
        ? table.number("Nuclei", row -> row.object.plane.cell(row.number).get().nuclei())
        : table;
  }

  /** A row for each spot of the present fits. */
  public static Table<SpotRow> spots(PlaneRun run) {
    Calibration scale = run.image.calibration();
    return new Table<>(
            () ->
                run.fitted.stream()
                    .flatMap(
                        plane ->
                            plane
                                .objects()
                                .boxed()
                                .flatMap(region -> plane.spots(region).stream())
                                .map(spot -> new SpotRow(plane, spot))))
        .number("Plane", row -> row.plane.number)
        .number("Region", row -> row.spot.region())
        .number("X", row -> run.image.fromOrigin(row.spot.x() * scale.pixelWidth, 0))
        .number("Y", row -> run.image.fromOrigin(row.spot.y() * scale.pixelHeight, 1))
        .number("Light", row -> row.spot.light())
        .number("XSE", row -> row.spot.xError() * scale.pixelWidth)
        .number("YSE", row -> row.spot.yError() * scale.pixelHeight)
        .number("LightSE", row -> row.spot.lightError())
        .number("Width", row -> row.spot.width() * Math.sqrt(scale.pixelWidth * scale.pixelHeight))
        .number("Slice", row -> row.plane.position.slice)
        .number("Frame", row -> row.plane.position.frame);
  }

  /** The diameter of the disc with some area, or of the ball with some volume. */
  public static double diameter(double size, int dimensions) {
    return dimensions == 2 ? Math.sqrt(4 * size / Math.PI) : Math.cbrt(6 * size / Math.PI);
  }

  /** Adds the background of each measured channel, and the columns of any cells and spots. */
  private static Table<ObjectRow<RegionShape>> withCells(
      Table<ObjectRow<RegionShape>> table, PlaneRun run) {
    CellRequest request = run.reporting.cells;
    for (int channel : run.measured) {
      Function<ObjectRow<RegionShape>, Compartments> in =
          row -> row.object.plane.light(channel, row.number);
      table
          .number("Background_C" + channel, row -> in.apply(row).background())
          .number("Saturated_C" + channel, row -> in.apply(row).saturated());
      if (request.hasCells()) {
        table
            .number("CytoMean_C" + channel, row -> in.apply(row).cytoplasm())
            .number("Ratio_C" + channel, row -> in.apply(row).ratio())
            .number("RatioSE_C" + channel, row -> in.apply(row).ratioError());
      }
    }
    if (request.hasCells()) {
      double pixel = run.image.calibration().pixelWidth * run.image.calibration().pixelHeight;
      Function<ObjectRow<RegionShape>, Cell> cell = row -> row.object.plane.cell(row.number).get();
      table
          .number("CellArea", row -> pixel * cell.apply(row).area())
          .text("CellFlag", row -> Formats.of(cell.apply(row).flag()));
    }
    return request.hasSpots()
        ? table.number("Spots", row -> row.object.plane.spotCount(row.number))
        : table;
  }

  private static <R extends ObjectRow<?>> Table<R> withTracks(Table<R> table, Run<?> run) {
    run.tracker()
        .ifPresent(
            tracker ->
                table
                    .number("Track", row -> row.source.link(row.number).get().track)
                    .number("Speed", row -> row.source.link(row.number).get().speed));
    return table;
  }

  /** A row for each object of the present fits in 3D. */
  public static Table<ObjectRow<Body>> bodies(VolumeRun run) {
    Calibration scale = run.image.calibration();
    List<ObjectRow<Body>> rows = new ArrayList<>();
    for (FrameFit frame : run.fitted) {
      for (Body body : frame.fit.bodies()) {
        double[] centre =
            IntStream.range(0, 3)
                .mapToDouble(axis -> run.image.fromOrigin(body.centroid()[axis], axis))
                .toArray();
        rows.add(new ObjectRow<>(frame, body.number(), body, centre));
      }
    }
    Table<ObjectRow<Body>> table =
        new Table<>(rows::stream)
            .number("Frame", row -> row.source.number)
            .number("Region", row -> row.number)
            .number("Volume", row -> row.object.volume())
            .number("VolumeSE", row -> row.object.volumeError())
            .number("Surface", row -> row.object.surface())
            .number("X", row -> row.centre[0])
            .number("Y", row -> row.centre[1])
            .number("Z", row -> row.centre[2])
            .number("Sphericity", row -> row.object.sphericity())
            .number("Major", row -> length(row.object.axes()[0]))
            .number("Middle", row -> length(row.object.axes()[1]))
            .number("Minor", row -> length(row.object.axes()[2]))
            .number("Azimuth", row -> azimuth(row.object.axes()[0]))
            .number("Elevation", row -> elevation(row.object.axes()[0]))
            .number("Mean", row -> row.object.mean())
            .number("Level", row -> row.object.level())
            .number("Jump", row -> row.object.jump())
            .number("Cut", row -> row.object.isCut() ? 1 : 0)
            .text("Flag", row -> Formats.of(row.object.flag()))
            .number("Ch", row -> row.source.position.channel)
            .number("Time", row -> run.image.time(row.source.position.frame))
            .text("Name", ObjectRow::name);
    withIntensities(table, run, scale.pixelWidth * scale.pixelHeight * scale.pixelDepth)
        .number("Diameter", row -> diameter(row.object.volume(), 3))
        .text("Unit", row -> scale.getUnit());
    return withTracks(table, run);
  }

  /** Adds the columns of each measured channel, for pixels or voxels of a given size. */
  private static <R extends ObjectRow<?>> Table<R> withIntensities(
      Table<R> table, Run<?> run, double size) {
    for (int channel : run.measured) {
      Function<R, Intensities> in = row -> row.source.intensities(channel, row.number);
      table
          .number("Mean_C" + channel, row -> in.apply(row).mean())
          .number("StdDev_C" + channel, row -> in.apply(row).deviation())
          .number("Min_C" + channel, row -> in.apply(row).min())
          .number("Max_C" + channel, row -> in.apply(row).max())
          .number("IntDen_C" + channel, row -> in.apply(row).sum() * size);
    }
    return table;
  }

  private static double length(double[] vector) {
    return Math.hypot(Math.hypot(vector[0], vector[1]), vector[2]);
  }

  /** From 0 to 180 degrees, anticlockwise on the screen. */
  private static double azimuth(double[] axis) {
    return (Math.toDegrees(Math.atan2(-axis[1], axis[0])) + 360) % 180;
  }

  /** The angle by which the axis rises towards later slices, in the direction of its azimuth. */
  private static double elevation(double[] axis) {
    return Math.toDegrees(Math.asin(axis[2] / length(axis))) * (axis[1] > 0 ? -1 : 1);
  }
}
