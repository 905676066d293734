package org.piecewisefit.internal.workflow.report;

import ij.measure.Calibration;
import java.util.List;
import java.util.stream.Stream;
import org.piecewisefit.internal.workflow.input.Planes;
import org.piecewisefit.internal.workflow.input.Position;
import org.piecewisefit.internal.workflow.rois.ObjectRois;
import org.piecewisefit.internal.workflow.run.FrameFit;
import org.piecewisefit.internal.workflow.run.VolumeSeries;
import org.piecewisefit.internal.workflow.tables.Table;
import org.piecewisefit.internal.workflow.text.Formats;
import org.piecewisefit.result.Body;

/** The columns of the tables of a fit in 3D. Scripts read them: add, but never rename or remove. */
public final class VolumeTables {
  private VolumeTables() {}

  /** A row for each object of a frame, calibrated. */
  public static Table<Body> bodies(VolumeSeries series, FrameFit fitted) {
    Calibration scale = series.image.calibration();
    Table<Body> table =
        new Table<>(fitted.fit.bodies()::stream)
            .number("Frame", body -> fitted.frame)
            .number("Region", Body::number)
            .number("Volume", Body::volume)
            .number("VolumeSE", Body::volumeError)
            .number("Surface", Body::surface)
            .number("X", body -> calibrated(body.centroid()[0], 0, series.image))
            .number("Y", body -> calibrated(body.centroid()[1], 1, series.image))
            .number("Z", body -> calibrated(body.centroid()[2], 2, series.image))
            .number("Sphericity", Body::sphericity)
            .number("Major", body -> length(body.axes()[0]))
            .number("Middle", body -> length(body.axes()[1]))
            .number("Minor", body -> length(body.axes()[2]))
            .number("Azimuth", body -> azimuth(body.axes()[0]))
            .number("Elevation", body -> elevation(body.axes()[0]))
            .number("Mean", Body::mean)
            .number("Level", Body::level)
            .number("Jump", Body::jump)
            .number("Cut", body -> body.isCut() ? 1 : 0)
            .text("Flag", body -> Formats.of(body.flag()))
            .number("Ch", body -> series.channel)
            .number("Time", body -> (fitted.frame - 1) * scale.frameInterval)
            .text("Name", body -> name(series, fitted, body));
    for (int channel : series.measured) {
      ResultTables.addIntensities(
          table,
          channel,
          body -> fitted.intensities(channel, body.number()),
          scale.pixelWidth * scale.pixelHeight * scale.pixelDepth);
    }
    return table;
  }

  /** The one row of a frame. */
  public static Table<?> summary(VolumeSeries series, FrameFit fitted, String title) {
    double[] voxel = series.voxel();
    double field =
        series.selection.area() * voxel[0] * voxel[1] * voxel[2] * series.image.last().slice;
    List<Body> bodies = fitted.fit.bodies();
    double volume = bodies.stream().mapToDouble(Body::volume).sum();
    Position last = series.image.last();
    return new Table<>(() -> Stream.of(fitted))
        .text(
            "Slice",
            row ->
                ResultTables.sliceName(
                    title,
                    new Position(series.channel, 1, row.frame),
                    new Position(last.channel, 1, last.frame)))
        .number("Count", row -> bodies.size())
        .number("Total Volume", row -> volume)
        .number("Average Size", row -> volume / bodies.size())
        .number("%Volume", row -> 100 * volume / field)
        .number("Mean", row -> bodies.stream().mapToDouble(Body::mean).sum() / bodies.size());
  }

  /** An object's name in tables, meshes and ROIs: its frame and its number. */
  public static String name(VolumeSeries series, FrameFit fitted, Body body) {
    return ObjectRois.name(fitted.frame, body.number(), series.channel);
  }

  /**
   * A coordinate of the engine, measured from the image's origin and in the direction of its axis.
   */
  public static double calibrated(double coordinate, int axis, Planes image) {
    Calibration scale = image.calibration();
    if (axis == 1) {
      return (scale.getInvertY() ? -1 : 1)
          * (coordinate - ResultTables.originY(image) * scale.pixelHeight);
    }
    return coordinate
        - (axis == 0 ? scale.xOrigin * scale.pixelWidth : scale.zOrigin * scale.pixelDepth);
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
