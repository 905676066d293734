package org.piecewisefit.internal.ui.commands;

import ij.ImagePlus;
import ij.WindowManager;
import ij.gui.Roi;
import ij.measure.Calibration;
import ij.text.TextWindow;
import java.awt.GraphicsEnvironment;
import java.awt.Window;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Objects;
import java.util.Optional;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.locationtech.jts.geom.Coordinate;
import org.piecewisefit.internal.measure.plane.ArrayPolyline;
import org.piecewisefit.internal.measure.tracks.Link;
import org.piecewisefit.internal.measure.tracks.Sighting;
import org.piecewisefit.internal.workflow.input.ImagePlanes;
import org.piecewisefit.internal.workflow.input.Planes;
import org.piecewisefit.internal.workflow.input.Position;
import org.piecewisefit.internal.workflow.report.TrackTables;
import org.piecewisefit.internal.workflow.rois.ObjectRois;
import org.piecewisefit.internal.workflow.rois.RoiColours;
import org.piecewisefit.internal.workflow.rois.Rois;
import org.piecewisefit.internal.workflow.rois.TrackedRois;
import org.piecewisefit.internal.workflow.run.Tracker;
import org.piecewisefit.internal.workflow.text.Formats;

/** Shows the tracks of an image: their colours, their tails, and their tables. */
final class TrackDisplay {
  /** The number of earlier frames that a tail runs through. */
  private static final int TAIL = 10;

  /** What follows an image's name in the titles of the tables. */
  private static final String TRACKS = "-track-table";

  private static final String EDGES = "-edge-table";

  private TrackDisplay() {}

  /**
   * Links the objects in the overlay anew and shows their tracks; or takes the tails away, if the
   * options do not track.
   */
  static void update(ImagePlus image, int channel, ShownOptions options) {
    TableWindow table = TableWindow.forRows(options.table);
    update(
        image,
        channel,
        tracker(image, options),
        Overlays.fitted(image),
        table,
        at -> table.rows(image.getTitle(), Collections.singleton(at)));
  }

  /**
   * The same in two dimensions or in three.
   *
   * @param held the ROIs of each frame: one for each object, or in 3D one for each of its sections
   * @param rows those of each frame in the table
   */
  static void update(
      ImagePlus image,
      int channel,
      Optional<Tracker> tracker,
      Function<Position, List<Roi>> held,
      TableWindow table,
      Function<Position, int[]> rows) {
    SortedMap<Integer, Map<Integer, Coordinate>> places = new TreeMap<>();
    if (tracker.isPresent()) {
      SortedMap<Integer, NavigableMap<Integer, Roi>> frames = frames(image, channel, held);
      tracker
          .get()
          .link(frames)
          .forEach(
              (frame, links) -> {
                Position at = new Position(channel, 1, frame);
                repaint(image, at, held.apply(at), links);
                for (int row : table.lastRows(rows.apply(at), links.keySet())) {
                  table.table.setValue("Track", row, links.get(table.whole(row, "Region")).track);
                  table.table.setValue("Speed", row, links.get(table.whole(row, "Region")).speed);
                }
                places.put(
                    frame,
                    frames.get(frame).values().stream()
                        .collect(
                            Collectors.toMap(
                                ObjectRois::track, roi -> place(roi, image.getCalibration()))));
              });
      if (table.table.size() > 0) {
        table.show();
      }
      showTables(image, tracker.get());
    }
    drawTails(image, channel, places);
  }

  /** Gives the ROIs and the labels of a frame their tracks. */
  private static void repaint(
      ImagePlus image, Position frame, List<Roi> held, Map<Integer, Link> links) {
    List<Roi> objects = Overlays.whole(held);
    objects.removeIf(ObjectRois::isPart);
    for (Roi roi : objects) {
      ObjectRois.setTrack(roi, links.get(ObjectRois.number(roi)).track);
      roi.setStrokeColor(RoiColours.of(roi));
    }
    Overlays.forEachSlice(
        image, frame, objects, (at, own) -> LabelWindow.repaintTracks(image, at, own));
  }

  /** An object's centroid, in pixels. */
  private static Coordinate place(Roi object, Calibration scale) {
    Sighting seen = TrackedRois.sighting(object, 0, scale);
    return new Coordinate(seen.centre(0) / scale.pixelWidth, seen.centre(1) / scale.pixelHeight);
  }

  /** A new tracker for an image; none if some options do not track. */
  static Optional<Tracker> tracker(ImagePlus image, ShownOptions options) {
    Planes planes = new ImagePlanes(image);
    return options
        .trackRequest()
        .map(request -> new Tracker(planes, false, request, options.reporting(planes).channels));
  }

  /** By frame and by number, the objects in the overlay. */
  static SortedMap<Integer, NavigableMap<Integer, Roi>> frames(
      ImagePlus image, int channel, Function<Position, List<Roi>> held) {
    SortedMap<Integer, NavigableMap<Integer, Roi>> frames = new TreeMap<>();
    IntStream.rangeClosed(1, image.getNFrames())
        .forEach(
            frame ->
                frames.put(
                    frame,
                    ObjectRois.objects(
                        Overlays.whole(held.apply(new Position(channel, 1, frame))))));
    return frames;
  }

  private static void showTables(ImagePlus image, Tracker tracker) {
    String stem = Formats.stem(image.getTitle());
    new TableWindow(stem + TRACKS).replace(TrackTables.tracks(tracker));
    if (tracker.request.hasEdgeMotion) {
      new TableWindow(stem + EDGES).replace(TrackTables.edges(tracker));
    }
  }

  static void closeTables(ImagePlus image) {
    for (String ending : Arrays.asList(TRACKS, EDGES)) {
      Window window =
          GraphicsEnvironment.isHeadless()
              ? null
              : WindowManager.getFrame(Formats.stem(image.getTitle()) + ending);
      if (window instanceof TextWindow) {
        ((TextWindow) window).close(false);
      }
    }
  }

  /**
   * Draws a tail behind each object, in place of any earlier ones, from the objects' places by
   * frame and by track.
   */
  private static void drawTails(
      ImagePlus image, int channel, SortedMap<Integer, Map<Integer, Coordinate>> places) {
    String tag = Overlays.tag("tails", new Position(channel, 1, 1));
    Position last = new ImagePlanes(image).last();
    List<Roi> tails = new ArrayList<>();
    places.forEach(
        (frame, own) ->
            own.keySet()
                .forEach(
                    track -> {
                      Coordinate[] path =
                          places.subMap(frame - TAIL, frame + 1).values().stream()
                              .map(earlier -> earlier.get(track))
                              .filter(Objects::nonNull)
                              .toArray(Coordinate[]::new);
                      if (path.length > 1 && !path[0].equals2D(path[path.length - 1])) {
                        Roi tail = Overlays.decoration(Rois.curve(new ArrayPolyline(path)).get(0));
                        ObjectRois.setTrack(tail, track);
                        // In a stack, a tail shows in every slice.
                        tails.add(
                            Overlays.mark(
                                Rois.place(
                                    tail,
                                    "track " + track,
                                    new Position(channel, last.slice > 1 ? 0 : 1, frame),
                                    last),
                                tag));
                      }
                    }));
    if (!tails.isEmpty() || !Overlays.tagged(image, tag).isEmpty()) {
      Overlays.replace(image, tag, tails);
    }
  }
}
