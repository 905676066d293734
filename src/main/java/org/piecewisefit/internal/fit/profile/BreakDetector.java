package org.piecewisefit.internal.fit.profile;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.NavigableSet;
import java.util.Optional;
import java.util.TreeMap;
import java.util.TreeSet;
import org.piecewisefit.internal.core.threads.Workers;

/**
 * Finds candidate breaks of a profile. Windows of several lengths slide along it, and propose the
 * positions at which two cubics fit better than one.
 */
final class BreakDetector {
  /** The shortest window, in samples. Each next one is twice as long. */
  private static final int SHORTEST = 16;

  /** The places that are tried in a window's middle half. */
  private static final int TRIES = 8;

  private final Interval whole;
  private final ProfileSamples series;
  private final BreakSearch search;

  BreakDetector(Interval whole, BreakSearch search) {
    this.whole = whole;
    this.search = search;
    series = whole.series;
  }

  /** The places that may be breaks, in order; at least as many as are wanted, if there is room. */
  List<Double> find(int wanted, Workers workers) {
    List<BreakCandidate> found = new ArrayList<>();
    for (int length = SHORTEST;
        length < 2 * series.size() && length <= 2 * ProfileSolver.FURTHEST;
        length *= 2) {
      for (int from = -length / 4; from < series.size() - length / 4; from += length / 4) {
        workers.checkCancelled();
        best(whole.run(from, from + length), from + length / 4, length / 2).ifPresent(found::add);
      }
    }
    found.sort(Comparator.comparingDouble(candidate -> -candidate.gain));
    NavigableMap<Double, Double> blurs = new TreeMap<>();
    for (BreakCandidate candidate : found) {
      Interval window = candidate.breakFit.interval;
      // A window that holds a known place, or its blur, has nothing to add.
      if (isClear(blurs, window.start(), window.end())) {
        BreakFit breakFit = search.near(around(blurs, window), candidate.place);
        blurs.put(breakFit.position, breakFit.blur);
      }
    }
    NavigableSet<Double> places = new TreeSet<>(blurs.keySet());
    // A number of breaks that was asked for is fitted, whether the data show them or not.
    int count = Math.min(wanted, series.size() / (3 * BreakSearch.SIDE));
    for (int k = 1; k <= count && places.size() < count; k++) {
      places.add(series.x[k * series.size() / (count + 1)]);
    }
    return new ArrayList<>(places);
  }

  /**
   * A window extended by its own length on each side, to allow for a wide blur, but kept clear of
   * known breaks.
   */
  private Interval around(NavigableMap<Double, Double> blurs, Interval window) {
    Map.Entry<Double, Double> before = blurs.floorEntry(window.start());
    Map.Entry<Double, Double> after = blurs.ceilingEntry(window.end());
    int from = before == null ? 0 : series.after(before.getKey() + 2 * before.getValue());
    int to = after == null ? series.size() : series.after(after.getKey() - 2 * after.getValue());
    return whole.run(
        Math.max(from, window.from - window.size()), Math.min(to, window.to + window.size()));
  }

  private static boolean isClear(NavigableMap<Double, Double> blurs, double from, double to) {
    Map.Entry<Double, Double> before = blurs.floorEntry(to);
    Map.Entry<Double, Double> after = blurs.ceilingEntry(to);
    return (before == null || before.getKey() + 2 * before.getValue() < from)
        && (after == null || after.getKey() - 2 * after.getValue() > to);
  }

  /** A window's best break among some of its samples, if that beats a cubic. */
  private Optional<BreakCandidate> best(Interval window, int first, int span) {
    List<BreakFit> tried = new ArrayList<>();
    int[] cubics = {1, 1};
    for (int k = first; k < first + span; k += span / TRIES) {
      if (k >= window.from + BreakSearch.SIDE && k <= window.to - BreakSearch.SIDE) {
        double position = (series.x[k - 1] + series.x[k]) / 2;
        search.kinds().forEach(jump -> tried.add(new BreakFit(window, position, jump, 0, cubics)));
      }
    }
    return tried.stream()
        .min(Comparator.comparingDouble(BreakFit::score))
        .map(breakFit -> new BreakCandidate(breakFit, window.smooth(1).score - breakFit.score()))
        .filter(candidate -> candidate.gain > 0);
  }
}
