package org.piecewisefit.internal.measure.tracks;

import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.apache.commons.math3.util.MathArrays;

/**
 * Finds the shift that all objects share between two frames, as when the stage slips or the sample
 * flows. It tries the steps from a few objects to each that they could have become, and takes the
 * one that brings most objects onto others of their size.
 */
final class CommonShift {
  /**
   * The numbers of objects whose steps are tried, of steps for each, and of objects that judge a
   * step.
   */
  private static final int PROBES = 6;

  private static final int STEPS = 60;
  private static final int JUDGES = 30;

  /** The longest shift, in diameters. */
  private static final double REACH = 20;

  /**
   * The standard deviations within which an object counts as matched: of its place in diameters,
   * and of the logarithm of its size.
   */
  private static final double PLACE = 0.3;

  private static final double SIZE = 0.3;

  /** There is no search if an expected shift matches this share of the objects. */
  private static final double ENOUGH = 0.6;

  /**
   * A shift that was searched for must match so many more objects than an expected one, and this
   * share more. Some match by chance.
   */
  private static final double LEAD = 1.5;

  private static final double RELATIVE_LEAD = 0.1;

  private CommonShift() {}

  /**
   * The shift from some ends to the next objects, of which there is at least one each. It is none
   * or the expected one, unless another is clearly better.
   */
  static double[] between(List<TrackEnd> ends, Neighbours next, double[] expected, double maxStep) {
    List<TrackEnd> judges = spread(ends, JUDGES);
    double[] none = new double[expected.length];
    double[] best = matched(judges, next, expected) > matched(judges, next, none) ? expected : none;
    double most = matched(judges, next, best);
    if (most >= ENOUGH * judges.size()) {
      return best;
    }
    most += LEAD + RELATIVE_LEAD * judges.size();
    for (TrackEnd probe : spread(ends, PROBES)) {
      for (int k : next.near(probe.carried, Math.min(maxStep, REACH * next.diameter), STEPS)) {
        double[] shift = MathArrays.ebeSubtract(next.all.get(k).centre, probe.carried);
        double count =
            likeness(probe.last, next.all.get(k)) > 0.5 ? matched(judges, next, shift) : 0;
        if (count > most) {
          most = count;
          best = shift;
        }
      }
    }
    return best;
  }

  private static double matched(List<TrackEnd> ends, Neighbours next, double[] shift) {
    double width = PLACE * next.diameter;
    double count = 0;
    for (TrackEnd end : ends) {
      double[] place = MathArrays.ebeAdd(end.carried, shift);
      for (int k : next.near(place, 3 * width, 1)) {
        Sighting object = next.all.get(k);
        count +=
            likeness(end.last, object)
                * Math.exp(-Math.pow(MathArrays.distance(object.centre, place) / width, 2) / 2);
      }
    }
    return count;
  }

  private static double likeness(Sighting one, Sighting other) {
    return one.isCut || other.isCut
        ? 1
        : Math.exp(-Math.pow(Math.log(one.size / other.size) / SIZE, 2) / 2);
  }

  /**
   * Up to a number of the ends, evenly through their list. Those that were missed count only if
   * there are no others.
   */
  private static List<TrackEnd> spread(List<TrackEnd> ends, int most) {
    int fewest = ends.stream().mapToInt(end -> end.missed).min().orElse(0);
    List<TrackEnd> seen =
        ends.stream().filter(end -> end.missed == fewest).collect(Collectors.toList());
    int count = Math.min(most, seen.size());
    return IntStream.range(0, count)
        .mapToObj(k -> seen.get((2 * k + 1) * seen.size() / (2 * count)))
        .collect(Collectors.toList());
  }
}
