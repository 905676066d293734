package org.piecewisefit.internal.fit.section;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Collectors;
import org.piecewisefit.internal.core.geometry.Outline.Segment;
import org.piecewisefit.internal.core.geometry.Point;

/** Segments of a border that follow each other without a gap. Lengths are in pixels. Immutable. */
final class Chain {
  /** The gap below which two segments touch. */
  private static final double TOUCHING = 1e-6;

  final List<Segment> segments;
  final boolean closed;

  /** The length before each segment, and at the end that of all. */
  private final double[] lengths;

  private Chain(List<Segment> segments) {
    this.segments = segments;
    closed = follows(segments, segments.get(0));
    lengths = new double[segments.size() + 1];
    for (int k = 0; k < segments.size(); k++) {
      lengths[k + 1] = lengths[k] + segments.get(k).length;
    }
  }

  /** The chains of a border whose segments are in the order of the outline. */
  static List<Chain> of(List<Segment> border) {
    List<List<Segment>> runs = new ArrayList<>();
    for (Segment segment : border) {
      if (runs.isEmpty() || !follows(runs.get(runs.size() - 1), segment)) {
        runs.add(new ArrayList<>());
      }
      runs.get(runs.size() - 1).add(segment);
    }
    // A ring's list of segments may begin in the middle of a chain.
    for (int last = runs.size() - 1; last > 0; last--) {
      for (int first = 0; first < last; first++) {
        if (follows(runs.get(last), runs.get(first).get(0))) {
          runs.get(first).addAll(0, runs.remove(last));
          break;
        }
      }
    }
    return runs.stream().map(Chain::new).collect(Collectors.toList());
  }

  int size() {
    return segments.size();
  }

  /** The point at which a segment begins. */
  Point start(int index) {
    Segment at = segments.get(index);
    return new Point(at.x - at.dx / 2, at.y - at.dy / 2);
  }

  /** The index one step before or after another; -1 past an end. */
  int next(int index, int step) {
    int next = closed ? Math.floorMod(index + step, size()) : index + step;
    return next < size() ? next : -1;
  }

  /** The shortest length along the chain between the starts of two segments. */
  double apart(int one, int other) {
    double direct = Math.abs(lengths[one] - lengths[other]);
    return closed ? Math.min(direct, lengths[size()] - direct) : direct;
  }

  /**
   * The angle between the chords that end and that begin at a segment's start, in radians. It is
   * positive where the outlined region is convex, and zero where there is no room for the chords.
   */
  double turn(int index, double chord) {
    double at = lengths[index];
    double whole = lengths[size()];
    if (closed ? whole < 3 * chord : at < chord || at + chord > whole) {
      return 0;
    }
    Point behind = at((at - chord + whole) % whole);
    Point here = start(index);
    Point ahead = at(at + chord > whole ? at + chord - whole : at + chord);
    double ax = here.x - behind.x;
    double ay = here.y - behind.y;
    double bx = ahead.x - here.x;
    double by = ahead.y - here.y;
    return Math.atan2(ay * bx - ax * by, ax * bx + ay * by);
  }

  private Point at(double length) {
    int found = Arrays.binarySearch(lengths, length);
    int index = Math.min(size() - 1, found < 0 ? -found - 2 : found);
    Segment at = segments.get(index);
    double share = (length - lengths[index]) / at.length - 0.5;
    return new Point(at.x + share * at.dx, at.y + share * at.dy);
  }

  private static boolean follows(List<Segment> run, Segment next) {
    Segment last = run.get(run.size() - 1);
    return Math.abs(last.x + (last.dx + next.dx) / 2 - next.x)
            + Math.abs(last.y + (last.dy + next.dy) / 2 - next.y)
        < TOUCHING;
  }
}
