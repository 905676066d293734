package org.piecewisefit.internal.workflow.report;

import ij.measure.Calibration;
import java.util.function.IntPredicate;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.locationtech.jts.geom.Coordinate;
import org.piecewisefit.internal.measure.tracks.EdgeMotion;
import org.piecewisefit.internal.measure.tracks.SampledOutline;
import org.piecewisefit.internal.measure.tracks.Track;
import org.piecewisefit.internal.workflow.input.Planes;
import org.piecewisefit.internal.workflow.run.Tracker;
import org.piecewisefit.internal.workflow.tables.Table;

/**
 * The calibrated tables of tracks, and of the motion of their outlines. Scripts read their columns:
 * add, but never rename or remove.
 */
public final class TrackTables {
  private TrackTables() {}

  /** A row for each track. */
  public static Table<Track> tracks(Tracker tracker) {
    Calibration scale = tracker.image.calibration();
    ToDoubleFunction<Track> duration =
        track -> tracker.time(track.last().frame) - tracker.time(track.first.frame);
    return new Table<>(tracker.tracks()::stream)
        .number("Track", track -> track.number)
        .number("Parent", track -> track.parent)
        .number("First", track -> track.first.frame)
        .number("Last", track -> track.last().frame)
        .number("Duration", duration)
        .number("Length", Track::length)
        .number("Displacement", Track::displacement)
        .number("MeanSpeed", track -> track.length() / duration.applyAsDouble(track))
        .number("GrowthRate", Track::growthRate)
        .text("Unit", track -> scale.getUnit())
        .text("TimeUnit", track -> timeUnit(scale));
  }

  /** The unit of the times in the tables of tracks. */
  public static String timeUnit(Calibration scale) {
    return scale.frameInterval > 0 ? scale.getTimeUnit() : "frame";
  }

  /** A row for each point of each outline of each track. */
  public static Table<EdgePoint> edges(Tracker tracker) {
    return edges(tracker, track -> true);
  }

  /** The same for the tracks whose numbers pass a test. */
  public static Table<EdgePoint> edges(Tracker tracker, IntPredicate wanted) {
    Planes image = tracker.image;
    Calibration scale = image.calibration();
    Table<EdgePoint> table =
        new Table<>(
                () ->
                    tracker.tracks().stream()
                        .filter(track -> wanted.test(track.number))
                        .flatMap(track -> points(track.number, tracker.motion(track.number))))
            .number("Track", row -> row.track)
            .number("Frame", row -> row.outline().frame)
            .number(
                "X",
                row -> image.fromOrigin(row.outline().point(row.point).x * scale.pixelWidth, 0))
            .number(
                "Y",
                row -> image.fromOrigin(row.outline().point(row.point).y * scale.pixelHeight, 1))
            .number(
                "Velocity",
                row ->
                    row.motion.velocity(row.index, row.point)
                        * row.normalLength(scale)
                        / tracker.interval(row.outline().frame))
            .number(
                "VelocitySE",
                row ->
                    row.motion.error(row.index, row.point)
                        * row.normalLength(scale)
                        / tracker.interval(row.outline().frame))
            .number(
                "Curvature",
                row ->
                    row.outline().curvature(row.point)
                        * Math.pow(row.normalLength(scale), 3)
                        / Math.pow(scale.pixelWidth * scale.pixelHeight, 2));
    IntStream.range(0, tracker.channels.size())
        .forEach(
            k ->
                table.number(
                    "Edge_C" + tracker.channels.get(k),
                    row -> tracker.under(row.outline(), k, row.point)));
    return table;
  }

  private static Stream<EdgePoint> points(int track, EdgeMotion motion) {
    return IntStream.range(0, motion.outlines.size())
        .boxed()
        .flatMap(
            index ->
                IntStream.range(0, motion.outlines.get(index).size())
                    .mapToObj(point -> new EdgePoint(track, motion, index, point)));
  }

  /** One point of one outline of a track. */
  public static final class EdgePoint {
    private final int track;
    private final EdgeMotion motion;
    private final int index;
    private final int point;

    EdgePoint(int track, EdgeMotion motion, int index, int point) {
      this.track = track;
      this.motion = motion;
      this.index = index;
      this.point = point;
    }

    public SampledOutline outline() {
      return motion.outlines.get(index);
    }

    /**
     * The calibrated distance by which the outline moves here, if it moves by one pixel along its
     * normal.
     */
    double normalLength(Calibration scale) {
      Coordinate at = outline().point(point);
      Coordinate within = outline().inwards(point, 1);
      return 1
          / Math.hypot((within.x - at.x) / scale.pixelWidth, (within.y - at.y) / scale.pixelHeight);
    }
  }
}
