package org.piecewisefit.internal.measure.tracks;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.IntToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.apache.commons.math3.util.MathArrays;
import org.piecewisefit.internal.core.image.Quantiles;

/**
 * Links the objects of one frame after another into tracks. A link is final once it is made, so
 * frames can be written as they come.
 */
public final class Linker {
  /**
   * The most frames in which an object may be missed. Frames with no objects at all do not count.
   */
  private static final int MAX_GAP = 2;

  /**
   * A change of the common shift by more than so many diameters in a frame is a slip of the stage.
   */
  private static final double SLIP = 0.5;

  public final List<Track> tracks = new ArrayList<>();

  /** The frames into which the stage seems to have slipped. */
  public final List<Integer> slips = new ArrayList<>();

  private final double[] extent;
  private final double maxStep;
  private final IntToDoubleFunction time;

  /** By the last object of a track that has not divided, the track. */
  private final IdentityHashMap<Sighting, Track> open = new IdentityHashMap<>();

  /**
   * By object, the earlier one that the user has said it follows; none if it is to begin a track.
   */
  private final IdentityHashMap<Sighting, Optional<Sighting>> fixed = new IdentityHashMap<>();

  private final Set<Sighting> reserved = Collections.newSetFromMap(new IdentityHashMap<>());
  private List<TrackEnd> ends = new ArrayList<>();
  private Changes changes = Changes.UNKNOWN;

  /** The common shift for one frame, in the last two steps. */
  private final List<double[]> drifts = new ArrayList<>();

  private int lastFrame;

  /**
   * Prepares.
   *
   * @param extent the size of the image along each of two or three axes
   * @param maxStep the longest step in one frame; it may be infinite
   * @param time that of each frame
   */
  public Linker(double[] extent, double maxStep, IntToDoubleFunction time) {
    this.time = time;
    this.extent = extent.clone();
    this.maxStep = maxStep;
  }

  /**
   * Has an object follow an earlier one, or begin a track, whatever the costs. Call it before
   * either is added.
   */
  public void fix(Sighting object, Optional<Sighting> predecessor) {
    fixed.put(object, predecessor);
    predecessor.ifPresent(reserved::add);
  }

  /** Links the objects of the next frame, and returns their links by their numbers. */
  public Map<Integer, Link> add(List<Sighting> objects) {
    if (objects.isEmpty()) {
      return Collections.emptyMap();
    }
    IdentityHashMap<Sighting, Sighting> predecessors = new IdentityHashMap<>();
    IdentityHashMap<Sighting, TrackEnd> continued = new IdentityHashMap<>();
    List<TrackEnd> next = new ArrayList<>();
    List<Sighting> free =
        objects.stream().filter(object -> !fixed.containsKey(object)).collect(Collectors.toList());
    if (!ends.isEmpty() && !free.isEmpty()) {
      FrameLinks links = link(free);
      int[] matched = links.matching.predecessors;
      BitSet taken = new BitSet();
      for (int k = 0; k < free.size(); k++) {
        if (matched[k] >= 0) {
          TrackEnd end = ends.get(matched[k]);
          taken.set(matched[k]);
          predecessors.put(free.get(k), end.last);
          continued.put(
              free.get(k),
              links.matching.successors[matched[k]] < 0
                  ? new TrackEnd(free.get(k))
                  : new TrackEnd(free.get(k), end.step(free.get(k), links.shift)));
        }
      }
      IntStream.range(0, ends.size())
          .filter(k -> !taken.get(k) && ends.get(k).missed < MAX_GAP)
          .forEach(k -> next.add(ends.get(k).missing(links.shift)));
    }
    for (Sighting object : objects) {
      fixed
          .getOrDefault(object, Optional.empty())
          .filter(open::containsKey)
          .ifPresent(earlier -> predecessors.put(object, earlier));
      if (!reserved.contains(object)) {
        next.add(continued.containsKey(object) ? continued.get(object) : new TrackEnd(object));
      }
    }
    ends = next;
    lastFrame = objects.get(0).frame;
    return extend(objects, predecessors);
  }

  private FrameLinks link(List<Sighting> objects) {
    int frames = objects.get(0).frame - lastFrame;
    // Of the last two shifts the shorter is expected, since the other may have been a slip.
    double[] usual =
        drifts.stream()
            .min(Comparator.comparingDouble(MathArrays::safeNorm))
            .orElse(new double[extent.length]);
    FrameLinks links =
        new FrameLinks(ends, objects, extent, changes, MathArrays.scale(frames, usual), maxStep);
    double[] drift = MathArrays.scale(1.0 / frames, links.shift);
    double limit = SLIP * Quantiles.median(objects, Sighting::diameter, object -> 1);
    if (!drifts.isEmpty()
        && drifts.stream().allMatch(earlier -> MathArrays.distance(earlier, drift) > limit)
        && MathArrays.safeNorm(drift) > limit) {
      slips.add(objects.get(0).frame);
    }
    drifts.add(drift);
    drifts.subList(0, Math.max(0, drifts.size() - 2)).clear();
    changes = links.changes;
    return links;
  }

  /**
   * Adds each object to its predecessor's track; or, if that has several successors, to a track of
   * its own.
   */
  private Map<Integer, Link> extend(List<Sighting> objects, Map<Sighting, Sighting> predecessors) {
    IdentityHashMap<Sighting, Integer> successors = new IdentityHashMap<>();
    predecessors.values().forEach(earlier -> successors.merge(earlier, 1, Integer::sum));
    Map<Integer, Link> links = new HashMap<>();
    for (Sighting object : objects) {
      Sighting earlier = predecessors.get(object);
      Track track = open.get(earlier);
      double speed = Double.NaN;
      if (track != null && successors.get(earlier) == 1) {
        speed = track.add(object);
      } else {
        track = new Track(tracks.size() + 1, track == null ? 0 : track.number, object, time);
        tracks.add(track);
      }
      open.put(object, track);
      links.put(object.number, new Link(track.number, speed));
    }
    successors.keySet().forEach(open::remove);
    return links;
  }
}
