package org.piecewisefit.internal.detect;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.stream.Collectors;

/** Greedy non-maximum suppression: keeps candidates, the best first, unless they conflict. */
public final class Suppression {
  /** The share of a candidate that others may overlap. */
  private static final double TOLERATED = 0.25;

  private Suppression() {}

  /** The best candidates above a score that hardly overlap. */
  public static List<Scored> disjoint(List<Scored> all, double least) {
    return choose(all, least, false);
  }

  /** The same, but a candidate may lie within one that is much larger or of the other polarity. */
  static List<Scored> nested(List<Scored> all, double least) {
    return choose(all, least, true);
  }

  private static List<Scored> choose(List<Scored> all, double least, boolean nested) {
    List<Scored> sorted = all.stream().filter(s -> s.score > least).collect(Collectors.toList());
    sorted.sort(Comparator.comparingDouble(scored -> -scored.score));
    List<Scored> kept = new ArrayList<>();
    CandidateIndex index = new CandidateIndex();
    for (Scored next : sorted) {
      if (!conflicts(next.candidate, index.near(next.candidate), nested)) {
        kept.add(next);
        index.add(next);
      }
    }
    return kept;
  }

  private static boolean conflicts(Candidate own, List<Scored> kept, boolean nested) {
    double covered = 0;
    for (Scored scored : kept) {
      Candidate other = scored.candidate;
      double smaller = Math.min(own.area, other.area);
      if (!nested
          || (own.sign == other.sign
              && !Context.isMuchLarger(own.area + other.area - smaller, smaller))) {
        double overlap = own.overlap(other);
        covered += overlap;
        if (covered > TOLERATED * own.area || overlap > 2 * TOLERATED * smaller) {
          return true;
        }
      }
    }
    return false;
  }
}
