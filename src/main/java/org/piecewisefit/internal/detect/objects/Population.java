package org.piecewisefit.internal.detect.objects;

import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.function.ToDoubleFunction;
import org.piecewisefit.internal.core.image.Quantiles;

/**
 * What the surest objects of one polarity are like: their typical traits, which are weighted
 * medians, and the distribution of their sizes. An object counts by its score and its diameter.
 */
final class Population {
  /** The traits of a candidate that are compared with the typical ones. All are logarithms. */
  static final List<ToDoubleFunction<Candidate>> TRAITS =
      Collections.unmodifiableList(
          Arrays.asList(
              c -> Math.log(c.jump),
              c -> Math.log(c.area),
              c -> c.feature(Feature.ELONGATION),
              c -> c.feature(Feature.NON_ELLIPTICITY),
              c -> c.feature(Feature.JUMP_TO_INNER_DEVIATION),
              c -> c.feature(Feature.SHARPNESS) - c.level * Math.log(2)));

  /** The histogram's bins per unit of the logarithm of the area, and its kernel's deviation. */
  private static final int BINS_PER_UNIT = 4;

  private static final double BANDWIDTH = 0.5;
  private static final int BINS = 24 * BINS_PER_UNIT;

  /** The sum of the objects' weights. */
  final double evidence;

  /** About how many there are: the sum of their certainties. */
  final double count;

  /** Their weighted mean score. */
  final double confidence;

  private final double[] typical = new double[TRAITS.size()];

  /** By the logarithm of the area, the sum of the certainties of the objects of about that size. */
  private final double[] peers = new double[BINS];

  Population(List<Scored> sure) {
    evidence = sure.stream().mapToDouble(Population::weight).sum();
    count = sure.stream().mapToDouble(Population::certainty).sum();
    confidence = sure.stream().mapToDouble(s -> weight(s) * s.score / evidence).sum();
    Arrays.setAll(
        typical,
        k ->
            Quantiles.median(
                sure, s -> TRAITS.get(k).applyAsDouble(s.candidate), Population::weight));
    double[] counts = new double[BINS];
    sure.forEach(scored -> counts[bin(scored.candidate)] += certainty(scored));
    for (int from = 0; from < BINS; from++) {
      for (int to = 0; to < BINS && counts[from] > 0; to++) {
        double distance = (to - from) / (BINS_PER_UNIT * BANDWIDTH);
        peers[to] += counts[from] * Math.exp(-distance * distance / 2);
      }
    }
  }

  /** A candidate's trait less the typical one, within bounds; zero if there is no sure object. */
  double deviation(Candidate candidate, int trait) {
    double deviation = TRAITS.get(trait).applyAsDouble(candidate) - typical[trait];
    return evidence > 0 ? Math.max(-4, Math.min(4, deviation)) : 0;
  }

  /** About how many sure objects have the size of a candidate. */
  double peers(Candidate candidate) {
    return peers[bin(candidate)];
  }

  static double certainty(Scored scored) {
    return scored.score * scored.score * scored.score;
  }

  private static double weight(Scored scored) {
    return certainty(scored) * Math.sqrt(scored.candidate.area);
  }

  private static int bin(Candidate candidate) {
    return (int) Math.round(BINS_PER_UNIT * Math.log(candidate.area));
  }
}
