package org.piecewisefit.internal.measure.tracks;

import java.util.Arrays;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.piecewisefit.internal.core.image.Quantiles;
import org.piecewisefit.internal.measure.tracks.Changes.Observed;

/**
 * The links from the ends of tracks into one frame. It matches them twice: the first links show how
 * objects change, and correct the common shift. Immutable.
 */
final class FrameLinks {
  /** Fewer links than this do not show what all objects share. */
  private static final int MIN_SHARED = 5;

  final Matching matching;

  /** The shift that all objects share. */
  final double[] shift;

  /** What is known of the changes, with these links. */
  final Changes changes;

  /**
   * Links.
   *
   * @param extent the size of the image along each axis
   * @param expectedShift the shift that the earlier frames suggest
   * @param maxStep the longest step in one frame; it may be infinite
   */
  FrameLinks(
      List<TrackEnd> ends,
      List<Sighting> objects,
      double[] extent,
      Changes known,
      double[] expectedShift,
      double maxStep) {
    Neighbours next = new Neighbours(objects);
    double[] rough = CommonShift.between(ends, next, expectedShift, maxStep);
    double brightening =
        objects.size() < MIN_SHARED
            ? 0
            : Quantiles.median(objects, object -> object.brightness, object -> 1)
                - Quantiles.median(ends, end -> end.last.brightness, end -> 1);
    // The first match assumes little, since the rough shift is only as exact as one object's step.
    Matching first =
        new Matching(
            ends, next, new LinkCosts(next, extent, Changes.UNKNOWN, rough, brightening), maxStep);
    List<Observed> seen = observed(ends, objects, first, rough, 0);
    shift = rough.clone();
    if (seen.size() >= MIN_SHARED) {
      int frames =
          objects.get(0).frame - ends.stream().mapToInt(end -> end.last.frame).max().getAsInt();
      Arrays.setAll(
          shift,
          axis ->
              rough[axis]
                  + frames
                      * Quantiles.median(
                          seen,
                          link -> link.step[axis] - known.persistence * link.before[axis],
                          link -> 1));
      brightening = Quantiles.median(seen, link -> link.brightness, link -> 1);
    }
    LinkCosts costs =
        new LinkCosts(
            next,
            extent,
            known.with(observed(ends, objects, first, shift, brightening)),
            shift,
            brightening);
    matching = new Matching(ends, next, costs, maxStep);
    changes = known.with(observed(ends, objects, matching, shift, brightening));
  }

  /** The changes along the plain links: those with no gap, division or cut. */
  private static List<Observed> observed(
      List<TrackEnd> ends,
      List<Sighting> objects,
      Matching matching,
      double[] shift,
      double brightening) {
    return IntStream.range(0, ends.size())
        .filter(
            k ->
                matching.successors[k] >= 0
                    && ends.get(k).missed == 0
                    && !ends.get(k).last.isCut
                    && !objects.get(matching.successors[k]).isCut)
        .mapToObj(
            k -> new Observed(ends.get(k), objects.get(matching.successors[k]), shift, brightening))
        .collect(Collectors.toList());
  }
}
