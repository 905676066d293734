package org.piecewisefit.internal.detect.network;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Set;

/**
 * Chooses among candidates that overlap, from the finest scale to the coarsest. A candidate
 * replaces those that it overlaps if its score is above their joint one. From far away, a dish or a
 * colony looks like one object, so many parts count for more than one. A nucleolus covers little of
 * its nucleus, so parts that leave much uncovered count for less.
 */
final class ScaleChoice {
  /** Two candidates are rivals if they share more than this of the smaller. */
  private static final double TOLERATED = 0.25;

  /** The joint score rises by this share for each unit of the logarithm of the parts' number. */
  private static final double MANY_PARTS = 0.15;

  /** It falls by up to this share, in so far as the parts do not cover the candidate. */
  private static final double UNCOVERED = 0.3;

  private ScaleChoice() {}

  /** The chosen candidates, the best first. */
  static List<Candidate> of(List<Candidate> all) {
    Comparator<Candidate> bestFirst = Comparator.comparingDouble(own -> -own.score());
    List<Candidate> sorted = new ArrayList<>(all);
    sorted.sort(Comparator.comparingDouble((Candidate own) -> -own.scale).thenComparing(bestFirst));
    CandidateIndex index = new CandidateIndex(sorted);
    Set<Candidate> chosen = new HashSet<>();
    for (Candidate next : sorted) {
      List<Candidate> rivals = new ArrayList<>();
      double covered = 0;
      double sum = 0;
      for (Candidate other : index.near(next.envelope())) {
        double overlap = chosen.contains(other) ? next.overlap(other) : 0;
        if (overlap > TOLERATED * Math.min(next.size(), other.size())) {
          rivals.add(other);
          covered += overlap;
          sum += overlap * other.score();
        }
      }
      if (rivals.isEmpty()
          || next.score() > sum / covered * factor(rivals.size(), covered / next.size())) {
        rivals.forEach(chosen::remove);
        chosen.add(next);
      }
    }
    sorted.retainAll(chosen);
    sorted.sort(bestFirst);
    return sorted;
  }

  /** The joint score of some parts over their mean score, if they cover a share of their rival. */
  private static double factor(int parts, double share) {
    return 1 + MANY_PARTS * Math.log(parts) - UNCOVERED * Math.max(0, 1 - share);
  }
}
