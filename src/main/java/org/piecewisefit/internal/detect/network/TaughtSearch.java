package org.piecewisefit.internal.detect.network;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import org.piecewisefit.internal.core.image.Raster;
import org.piecewisefit.internal.core.threads.Workers;
import org.piecewisefit.settings.Settings;

/**
 * Runs a taught network at its lesson's scale. If it is unsure there, the image may have another
 * magnification, so half and twice that scale are tried.
 */
final class TaughtSearch {
  /** With this mean score no other scale is tried. */
  private static final double SURE = 0.85;

  /** Another scale needs this mean score, and one that is higher than the present by the margin. */
  private static final double PLAUSIBLE = 0.75;

  private static final double MARGIN = 0.04;

  private TaughtSearch() {}

  /** The objects in some channels, the best first. */
  static List<Candidate> objects(
      Network network, List<Raster> channels, Settings hints, Workers workers) {
    List<Candidate> own = new ScaleSearch(network, channels, hints, workers).objects();
    if (hints.diameter().isPresent() || meanScore(own) >= SURE) {
      return own;
    }
    List<List<Candidate>> others = new ArrayList<>();
    others.add(new ScaleSearch(network, channels, hints, 0.5, workers).objects());
    if (2 * NetworkInput.scale(network.diameter) <= NetworkInput.MAX_SCALE) {
      others.add(new ScaleSearch(network, channels, hints, 2, workers).objects());
    }
    return others.stream()
        .filter(other -> meanScore(other) > Math.max(PLAUSIBLE, meanScore(own) + MARGIN))
        .max(Comparator.comparingDouble(TaughtSearch::meanScore))
        .orElse(own);
  }

  /** Each object counts by its width. It is zero for none. */
  private static double meanScore(List<Candidate> objects) {
    double weight = objects.stream().mapToDouble(own -> Math.sqrt(own.size())).sum();
    return weight > 0
        ? objects.stream().mapToDouble(own -> own.score() * Math.sqrt(own.size())).sum() / weight
        : 0;
  }
}
