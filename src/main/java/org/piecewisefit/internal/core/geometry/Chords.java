package org.piecewisefit.internal.core.geometry;

import java.util.ArrayList;
import java.util.List;
import org.piecewisefit.internal.core.geometry.Outline.Segment;

/** Joins the consecutive segments of a border into longer ones, where it is nearly straight. */
public final class Chords {
  /**
   * The least ratio of a chord's length to that of its segments. An arc with that ratio turns by 28
   * degrees.
   */
  private static final double STRAIGHT = 0.99;

  /** The widest gap between two segments that are consecutive, in pixels. */
  private static final double GAP = 1e-6;

  private Chords() {}

  /**
   * Each chord lies at the centroid of its segments, and has their summed direction. A segment that
   * is too long to be joined stays as it is.
   */
  public static List<Segment> of(List<Segment> segments, double longest) {
    List<Segment> chords = new ArrayList<>();
    for (int k = 0; k < segments.size(); ) {
      Segment chord = segments.get(k);
      double length = chord.length;
      for (k++; k < segments.size() && follows(segments.get(k), segments.get(k - 1)); k++) {
        Segment next = segments.get(k);
        double sum = length + next.length;
        double dx = chord.dx + next.dx;
        double dy = chord.dy + next.dy;
        if (sum > longest || dx * dx + dy * dy < STRAIGHT * STRAIGHT * sum * sum) {
          break;
        }
        double share = next.length / sum;
        chord =
            new Segment(
                chord.x + share * (next.x - chord.x),
                chord.y + share * (next.y - chord.y),
                dx,
                dy,
                chord.neighbour);
        length = sum;
      }
      chords.add(chord);
    }
    return chords;
  }

  private static boolean follows(Segment next, Segment before) {
    return Math.abs(next.x - before.x - (next.dx + before.dx) / 2) < GAP
        && Math.abs(next.y - before.y - (next.dy + before.dy) / 2) < GAP;
  }
}
