package org.piecewisefit.internal.detect.network;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.ToDoubleFunction;
import org.piecewisefit.internal.core.geometry.SpatialIndex;
import org.piecewisefit.internal.core.image.Quantiles;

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

  /** A candidate that is far from the typical size loses up to this share of its score. */
  private static final double ODD_SIZE = 0.4;

  /** Far is on the scale of this standard deviation of the diameter's logarithm. */
  private static final double SIZE_DEVIATION = 0.8;

  private ScaleChoice() {}

  /**
   * The chosen candidates, the best first. The choice is made twice: the second time, those that
   * are far from the typical size of the first count for less. So one nucleus among others does not
   * give way to its foci.
   */
  static List<Candidate> of(List<Candidate> all) {
    List<Candidate> first = choose(all, Candidate::score);
    double typical =
        Quantiles.median(
            first, Candidate::size, own -> Math.pow(own.score(), 3) * Math.sqrt(own.size()));
    return choose(
        all,
        own -> {
          double distance = Math.log(own.size() / typical) / 2 / SIZE_DEVIATION;
          return own.score() * (1 - ODD_SIZE * (1 - Math.exp(-distance * distance / 2)));
        });
  }

  private static List<Candidate> choose(List<Candidate> all, ToDoubleFunction<Candidate> merit) {
    Comparator<Candidate> bestFirst = Comparator.comparingDouble(own -> -own.score());
    List<Candidate> sorted = new ArrayList<>(all);
    sorted.sort(Comparator.comparingDouble((Candidate own) -> -own.scale).thenComparing(bestFirst));
    SpatialIndex<Candidate> index = new SpatialIndex<>(sorted, Candidate::envelope);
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
          sum += overlap * merit.applyAsDouble(other);
        }
      }
      if (rivals.isEmpty()
          || merit.applyAsDouble(next)
              > sum / covered * factor(rivals.size(), covered / next.size())) {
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
