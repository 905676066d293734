package org.piecewisefit.internal.ui.commands;

import ij.ImagePlus;
import ij.WindowManager;
import ij.gui.Roi;
import ij.text.TextWindow;
import java.awt.GraphicsEnvironment;
import java.awt.Window;
import java.util.ArrayList;
import java.util.Arrays;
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
import org.piecewisefit.internal.workflow.input.ImagePlanes;
import org.piecewisefit.internal.workflow.input.Planes;
import org.piecewisefit.internal.workflow.input.Position;
import org.piecewisefit.internal.workflow.report.TrackTables;
import org.piecewisefit.internal.workflow.rois.ObjectRois;
import org.piecewisefit.internal.workflow.rois.RoiColours;
import org.piecewisefit.internal.workflow.rois.Rois;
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
    Optional<Tracker> tracker = tracker(image, options);
    if (!tracker.isPresent()) {
      drawTails(image, channel, new TreeMap<>());
      return;
    }
    SortedMap<Integer, NavigableMap<Integer, Roi>> frames = frames(image, channel);
    Map<Integer, Map<Integer, Link>> links = tracker.get().link(frames);
    SortedMap<Integer, Map<Integer, Coordinate>> places = new TreeMap<>();
    frames.forEach(
        (frame, objects) -> {
          objects.values().forEach(roi -> roi.setStrokeColor(RoiColours.of(roi)));
          places.put(
              frame,
              objects.values().stream()
                  .collect(
                      Collectors.toMap(
                          ObjectRois::track,
                          roi ->
                              new Coordinate(
                                  roi.getFloatBounds().getCenterX(),
                                  roi.getFloatBounds().getCenterY()))));
          LabelWindow.repaintTracks(image, new Position(channel, 1, frame), objects.values());
        });
    drawTails(image, channel, places);
    TableWindow table = TableWindow.forRows(options.table);
    int[] rows = table.rows(image.getTitle(), new ImagePlanes(image).ofChannel(channel));
    for (int k = rows.length - 1; k >= 0; k--) {
      // An earlier fit may have left a row of the same number, which stays as it is.
      Link link = links.get(table.whole(rows[k], "Frame")).remove(table.whole(rows[k], "Region"));
      if (link != null) {
        table.table.setValue("Track", rows[k], link.track);
        table.table.setValue("Speed", rows[k], link.speed);
      }
    }
    if (rows.length > 0) {
      table.show();
    }
    showTables(image, tracker.get());
  }

  /** A new tracker for an image; none if some options do not track. */
  static Optional<Tracker> tracker(ImagePlus image, ShownOptions options) {
    Planes planes = new ImagePlanes(image);
    return options
        .trackRequest()
        .map(request -> new Tracker(planes, false, request, options.reporting(planes).channels));
  }

  /** By frame and by number, the objects in the overlay. */
  static SortedMap<Integer, NavigableMap<Integer, Roi>> frames(ImagePlus image, int channel) {
    Function<Position, List<Roi>> held = Overlays.fitted(image);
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

  static void showTables(ImagePlus image, Tracker tracker) {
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
  static void drawTails(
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
