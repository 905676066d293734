package org.piecewisefit.internal.fit.profile;

import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.stream.Collectors;
import org.piecewisefit.internal.core.threads.Workers;
import org.piecewisefit.result.Profile;
import org.piecewisefit.settings.Breaks;
import org.piecewisefit.settings.Loss;
import org.piecewisefit.settings.Settings;
import org.piecewisefit.settings.Solver;

/**
 * Finds the breaks of a profile (section 2 of the paper).
 *
 * <p>Each candidate of the {@link BreakDetector} is fitted on the interval between its neighbours,
 * so intervals overlap and hold one break each. The weakest is removed until every break improves
 * the Bayesian information criterion (backward elimination).
 */
public final class ProfileSolver {
  /** By how much a break has to lower the information criterion of a smooth spline. */
  private static final double LEAST_GAIN = 4;

  /** The most samples on each side of a break from which it is fitted. */
  static final int FURTHEST = 500;

  /**
   * Half the length of a linear ramp, in standard deviations of the blurred jump that is most like
   * it.
   */
  private static final double RAMP = 1.6;

  private final Settings settings;
  private final BreakSearch search;
  private final Interval whole;
  private final ProfileSamples series;

  private ProfileSolver(ProfileSamples series, Settings settings, Workers workers) {
    this.series = series;
    this.settings = settings;
    search = new BreakSearch(settings, workers);
    whole = new Interval(series, settings.surfaceKnots());
  }

  /** The fit of values at positions, in any order. */
  public static Profile fit(
      double[] positions, double[] values, Settings settings, Workers workers) {
    ProfileSamples series =
        new ProfileSamples(positions, values, settings.loss() == Loss.L1, settings.noise());
    ProfileSolver fit = new ProfileSolver(series, settings, workers);
    List<Double> places =
        new BreakDetector(fit.whole, fit.search).find(settings.count().orElse(0), workers);
    workers.progress(0.4);
    List<BreakFit> breakFits = fit.prune(places);
    if (settings.solver() == Solver.EVOLUTION) {
      breakFits.replaceAll(breakFit -> breakFit.isJump ? breakFit : fit.search.evolve(breakFit));
    }
    Profile profile = new BlendedProfile(fit.whole, breakFits, settings.count());
    workers.progress(1);
    return profile;
  }

  /** The fits of those candidates that improve the information criterion. */
  private List<BreakFit> prune(List<Double> places) {
    List<BreakCandidate> all =
        places.stream().map(BreakCandidate::new).collect(Collectors.toList());
    refit(all, 0, all.size());
    refit(all, 0, all.size());
    for (int k = all.size() - 1; k >= 0; k--) {
      splitIfRamp(all, k);
    }
    boolean changed = true;
    while (changed && !all.isEmpty()) {
      changed = dropWeakest(all) || (all.size() > settings.count().orElse(1) && mergeOne(all));
    }
    // Each interval ends at its neighbours as they are now.
    refit(all, 0, all.size());
    return all.stream().map(c -> c.breakFit).filter(Objects::nonNull).collect(Collectors.toList());
  }

  private boolean dropWeakest(List<BreakCandidate> all) {
    BreakCandidate weakest = Collections.min(all, Comparator.comparingDouble(c -> c.gain));
    boolean surplus = all.size() > settings.count().orElse(Integer.MAX_VALUE);
    if (weakest.breakFit != null
        && !surplus
        && (settings.count().isPresent() || weakest.gain > LEAST_GAIN)) {
      return false;
    }
    int k = all.indexOf(weakest);
    all.remove(k);
    refit(all, k - 1, k + 1);
    return true;
  }

  /** Replaces a blurred jump by two kinks, if they fit better. */
  private void splitIfRamp(List<BreakCandidate> all, int k) {
    BreakFit jump = all.get(k).breakFit;
    if (jump != null
        && jump.isJump
        && jump.blur > series.mesh()
        && settings.breaks() == Breaks.AUTO) {
      int to = jump.interval.to;
      Interval before =
          whole.run(
              jump.interval.from,
              Math.min(to - BreakSearch.SIDE, series.after(jump.position + RAMP * jump.blur)));
      if (before.size() >= 2 * BreakSearch.SIDE) {
        BreakFit foot = search.near(before, jump.position - RAMP * jump.blur);
        if (!foot.isJump && score(foot, before.end(), to) < jump.score()) {
          all.get(k).place = foot.position;
          all.get(k).breakFit = foot;
          all.add(k + 1, new BreakCandidate(before.end()));
          refit(all, k + 1, k + 2);
          refit(all, k, k + 2);
        }
      }
    }
  }

  /**
   * The score of one break's fit up to a second break, plus that of a smooth spline from there to a
   * sample.
   */
  private double score(BreakFit first, double second, int to) {
    int middle = Math.min(to - 2, series.after(second));
    Interval rest = whole.run(middle, to);
    BreakFit longer =
        new BreakFit(
            whole.run(first.interval.from, middle),
            first.position,
            first.isJump,
            first.blur,
            first.cells());
    return longer.score() + rest.smooth(rest.cells()).score;
  }

  /** Replaces two nearby breaks by one that fits as well, such as a blurred jump for two kinks. */
  private boolean mergeOne(List<BreakCandidate> all) {
    for (int k = 0; k + 1 < all.size(); k++) {
      BreakFit first = all.get(k).breakFit;
      BreakFit second = all.get(k + 1).breakFit;
      if (!all.get(k).distinct) {
        Interval both = whole.run(first.interval.from, second.interval.to);
        BreakFit one = search.near(both, (first.position + second.position) / 2);
        double span = 4 * RAMP * one.blur + 2 * BreakSearch.SIDE * series.mesh();
        if (second.position - first.position < span
            && one.score() < score(first, second.position, both.to) + LEAST_GAIN) {
          all.remove(k + 1);
          all.get(k).place = one.position;
          refit(all, k - 1, k + 2);
          return true;
        }
        all.get(k).distinct = true;
      }
    }
    return false;
  }

  /** Fits some breaks, each between its neighbours and clear of their blur. */
  private void refit(List<BreakCandidate> all, int first, int past) {
    for (int k = Math.max(0, first); k < Math.min(past, all.size()); k++) {
      BreakCandidate own = all.get(k);
      int middle = series.after(own.place);
      int from = k == 0 ? 0 : series.after(all.get(k - 1).edgeTowards(own.place));
      int to =
          k + 1 == all.size() ? series.size() : series.after(all.get(k + 1).edgeTowards(own.place));
      Interval interval =
          whole.run(Math.max(from, middle - FURTHEST), Math.min(to, middle + FURTHEST));
      own.breakFit =
          interval.size() < 2 * BreakSearch.SIDE ? null : search.near(interval, own.place);
      own.distinct = false;
      own.gain =
          own.breakFit == null
              ? Double.NEGATIVE_INFINITY
              : interval.smooth(interval.cells()).score - own.breakFit.score();
      own.place = own.breakFit == null ? own.place : own.breakFit.position;
    }
  }
}
