package org.piecewisefit.internal.detect.choice;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.stream.Collectors;

/** Greedy non-maximum suppression: keeps contenders, the best first, unless they conflict. */
public final class Suppression {
  /** The share of a contender that others may overlap. */
  private static final double TOLERATED = 0.25;

  private Suppression() {}

  /** The best contenders above a score that hardly overlap. */
  public static <C extends Contender<C>> List<C> disjoint(List<C> all, double least) {
    List<C> sorted = all.stream().filter(own -> own.score() > least).collect(Collectors.toList());
    sorted.sort(Comparator.comparingDouble(own -> -own.score()));
    List<C> kept = new ArrayList<>();
    ContenderIndex<C> index = new ContenderIndex<>();
    for (C next : sorted) {
      if (!conflicts(next, index.near(next.envelope()))) {
        kept.add(next);
        index.add(next);
      }
    }
    return kept;
  }

  private static <C extends Contender<C>> boolean conflicts(C own, List<C> kept) {
    double covered = 0;
    for (C other : kept) {
      double overlap = own.overlap(other);
      covered += overlap;
      if (covered > TOLERATED * own.size()
          || overlap > 2 * TOLERATED * Math.min(own.size(), other.size())) {
        return true;
      }
    }
    return false;
  }
}
