package org.piecewisefit.internal.fit.section;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.Predicate;
import org.piecewisefit.internal.core.geometry.Outline.Segment;
import org.piecewisefit.internal.core.geometry.Point;

/**
 * A smooth border, cut into arcs at proposed corners. A corner is proposed at each peak of the
 * angle between the chords ahead and behind. That angle is constant on a circle, which therefore
 * gets none. Immutable.
 */
final class Arcs {
  /** By how much a peak has to exceed the angle two chords away, in radians. */
  private static final double PROMINENCE = Math.toRadians(24);

  /** The segments of each arc. */
  final List<List<Segment>> segments = new ArrayList<>();

  final List<Joint> joints = new ArrayList<>();

  /**
   * Cuts a border.
   *
   * @param border its segments, in the order of the outline
   * @param chord the length of the chords, in pixels, which is the least distance between corners
   * @param allowed whether a corner may lie at a point
   */
  Arcs(List<Segment> border, double chord, Predicate<Point> allowed) {
    for (Chain chain : Chain.of(border)) {
      double[] turns = new double[chain.size()];
      Arrays.setAll(turns, k -> chain.turn(k, chord));
      SortedMap<Integer, Double> cuts = new TreeMap<>();
      for (int k = 0; k < turns.length; k++) {
        if (isPeak(chain, turns, k, chord) && allowed.test(chain.start(k))) {
          cuts.put(k, turns[k]);
        }
      }
      if (chain.closed && cuts.size() == 1) {
        // One spline cannot meet itself at an angle, so the ring is cut on its far side too.
        cuts.put((cuts.firstKey() + turns.length / 2) % turns.length, 0.0);
      }
      cut(chain, cuts);
    }
  }

  boolean hasCorners() {
    return !joints.isEmpty();
  }

  private static boolean isPeak(Chain chain, double[] turns, int k, double chord) {
    double sign = Math.signum(turns[k]);
    double height = Math.abs(turns[k]);
    double saddle = 0;
    for (int step = -1; step <= 1; step += 2) {
      double lowest = height;
      for (int j = chain.next(k, step);
          j >= 0 && j != k && chain.apart(k, j) < 2 * chord;
          j = chain.next(j, step)) {
        double other = sign * turns[j];
        if (chain.apart(k, j) < chord && (other > height || (other == height && j < k))) {
          return false;
        }
        lowest = Math.min(lowest, other);
      }
      saddle = Math.max(saddle, lowest);
    }
    return height - saddle > PROMINENCE;
  }

  private void cut(Chain chain, SortedMap<Integer, Double> cuts) {
    int first = segments.size();
    int offset = chain.closed && !cuts.isEmpty() ? cuts.firstKey() : 0;
    for (int step = 0; step < chain.size(); step++) {
      int k = (offset + step) % chain.size();
      if (step == 0 || cuts.containsKey(k)) {
        segments.add(new ArrayList<>());
      }
      int arc = segments.size() - 1;
      if (cuts.containsKey(k)) {
        joints.add(
            new Joint(
                chain.start(k), step == 0 ? first + cuts.size() - 1 : arc - 1, arc, cuts.get(k)));
      }
      segments.get(arc).add(chain.segments.get(k));
    }
  }
}
