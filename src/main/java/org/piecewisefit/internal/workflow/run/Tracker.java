package org.piecewisefit.internal.workflow.run;

import ij.gui.Roi;
import ij.measure.Calibration;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.locationtech.jts.geom.Coordinate;
import org.piecewisefit.internal.core.image.Box;
import org.piecewisefit.internal.measure.tracks.EdgeMotion;
import org.piecewisefit.internal.measure.tracks.Link;
import org.piecewisefit.internal.measure.tracks.Linker;
import org.piecewisefit.internal.measure.tracks.SampledOutline;
import org.piecewisefit.internal.measure.tracks.Sighting;
import org.piecewisefit.internal.measure.tracks.Track;
import org.piecewisefit.internal.workflow.input.Interpolated;
import org.piecewisefit.internal.workflow.input.Planes;
import org.piecewisefit.internal.workflow.input.Position;
import org.piecewisefit.internal.workflow.rois.ObjectRois;
import org.piecewisefit.internal.workflow.rois.TrackedRois;

/**
 * Follows the objects of one image through its frames, and keeps their outlines if the motion of
 * those is wanted.
 */
public final class Tracker {
  /** A channel under the edge is the mean at these distances within the outline, in pixels. */
  private static final double[] DEPTHS = {1.5, 2.5, 3.5};

  public final Planes image;
  public final TrackRequest request;

  /** The channels that are measured under the edge. */
  public final List<Integer> channels;

  /** By track, its outlines so far. */
  private final SortedMap<Integer, List<SampledOutline>> outlines = new TreeMap<>();

  /** By outline, and then by the index of a channel and by point, the values under it. */
  private final IdentityHashMap<SampledOutline, double[][]> values = new IdentityHashMap<>();

  private final Linker linker;

  /** Prepares, and throws an {@code IllegalArgumentException} unless the image is a time series. */
  public Tracker(Planes image, boolean isVolume, TrackRequest request, List<Integer> channels) {
    Position last = image.last();
    if (last.frame == 1) {
      throw new IllegalArgumentException(
          "track needs a time series, and this image has one frame"
              + (last.slice > 1 && !isVolume
                  ? " of "
                      + last.slice
                      + " slices: if those are times, swap slices and frames in Image > Properties"
                  : ": open the frames as one stack, or leave track off"));
    } else if (last.slice > 1 && !isVolume) {
      throw new IllegalArgumentException(
          "track needs one plane in each frame, and this image has "
              + last.slice
              + " slices: fit it in 3D, or project it first");
    }
    this.image = image;
    this.request = request;
    this.channels = channels;
    Calibration scale = image.calibration();
    double[] extent = {
      image.width() * scale.pixelWidth,
      image.height() * scale.pixelHeight,
      last.slice * scale.pixelDepth
    };
    linker =
        new Linker(
            Arrays.copyOf(extent, isVolume ? 3 : 2),
            request.maxStep * scale.pixelWidth,
            this::time);
  }

  /**
   * Links the objects of all frames anew, from their ROIs, and gives each its track.
   *
   * @return by frame and by number, the objects' links
   */
  public Map<Integer, Map<Integer, Link>> link(
      SortedMap<Integer, ? extends Map<Integer, Roi>> frames) {
    Map<List<Integer>, Sighting> seen = new HashMap<>();
    frames.forEach(
        (frame, objects) ->
            objects.forEach(
                (number, roi) -> {
                  Sighting object = TrackedRois.sighting(roi, frame, image.calibration());
                  seen.put(Arrays.asList(frame, number), object);
                  // A link to an object that has been deleted lapses.
                  TrackedRois.follows(roi)
                      .filter(key -> key.get(0) == 0 || seen.containsKey(key))
                      .ifPresent(key -> linker.fix(object, Optional.ofNullable(seen.get(key))));
                }));
    Box box = new Box(0, 0, image.width(), image.height());
    Map<Integer, Map<Integer, Link>> links = new HashMap<>();
    frames.forEach(
        (frame, objects) -> {
          links.put(
              frame,
              add(
                  objects.keySet().stream()
                      .map(number -> seen.get(Arrays.asList(frame, number)))
                      .collect(Collectors.toList()),
                  number -> ObjectRois.ring(objects.get(number), box)));
          objects.forEach(
              (number, roi) -> ObjectRois.setTrack(roi, links.get(frame).get(number).track));
        });
    return links;
  }

  public List<Track> tracks() {
    return Collections.unmodifiableList(linker.tracks);
  }

  /**
   * The time of a frame. If the image does not say, frames are one apart, and speeds are for each
   * frame.
   */
  public double time(int frame) {
    return image.calibration().frameInterval > 0 ? image.time(frame) : frame - 1;
  }

  /** The time from a frame to the next; for the last, from the one before. */
  public double interval(int frame) {
    int later = Math.min(frame + 1, image.last().frame);
    return time(later) - time(later - 1);
  }

  /** The motion of one track's outline. It has no outlines unless that was asked for. */
  public EdgeMotion motion(int track) {
    return new EdgeMotion(outlines.getOrDefault(track, Collections.emptyList()));
  }

  /** The value under a point of an outline, in one of the {@link #channels} by its index. */
  public double under(SampledOutline outline, int channel, int point) {
    return values.get(outline)[channel][point];
  }

  /** Sentences for the user. */
  List<String> warnings() {
    return linker.slips.isEmpty()
        ? Collections.emptyList()
        : Collections.singletonList(
            "All objects moved together into frame "
                + linker.slips.stream().map(String::valueOf).collect(Collectors.joining(", "))
                + ", as if the stage had slipped. The links allow for that, but speeds and path lengths include it.");
  }

  /**
   * Links the objects of the next frame, and returns their links by their numbers.
   *
   * @param rings by an object's number, its outer ring with the points' errors
   */
  Map<Integer, Link> add(List<Sighting> objects, IntFunction<Coordinate[]> rings) {
    Map<Integer, Link> links = linker.add(objects);
    if (request.hasEdgeMotion && !objects.isEmpty()) {
      int frame = objects.get(0).frame;
      List<Interpolated> planes =
          channels.stream()
              .map(channel -> new Interpolated(image.read(new Position(channel, 1, frame))))
              .collect(Collectors.toList());
      for (Sighting object : objects) {
        SampledOutline outline = new SampledOutline(frame, rings.apply(object.number));
        outlines
            .computeIfAbsent(links.get(object.number).track, track -> new ArrayList<>())
            .add(outline);
        values.put(
            outline, planes.stream().map(plane -> under(outline, plane)).toArray(double[][]::new));
      }
    }
    return links;
  }

  private static double[] under(SampledOutline outline, Interpolated plane) {
    return IntStream.range(0, outline.size())
        .mapToDouble(
            k ->
                Arrays.stream(DEPTHS)
                    .map(depth -> plane.at(outline.inwards(k, depth)))
                    .average()
                    .getAsDouble())
        .toArray();
  }
}
