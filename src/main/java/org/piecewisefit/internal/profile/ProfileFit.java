package org.piecewisefit.internal.profile;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.NavigableSet;
import java.util.Objects;
import java.util.OptionalDouble;
import java.util.TreeSet;
import java.util.stream.Collectors;
import org.piecewisefit.internal.work.Workers;
import org.piecewisefit.result.Profile;
import org.piecewisefit.settings.Loss;
import org.piecewisefit.settings.Settings;
import org.piecewisefit.settings.Solver;

/**
 * Finds the breaks of a profile (section 2 of the paper).
 *
 * <p>Windows of several lengths slide along it and name the places where two cubics beat one by
 * much. Each place is then fitted on the interval between its neighbours, so that intervals overlap
 * and hold one break each, and the least useful is dropped until all that remain pay their way.
 */
public final class ProfileFit {
  /** The shortest window, in samples. Each next one is twice as long. */
  private static final int SHORTEST = 16;

  /** The places that are tried in a window's middle half. */
  private static final int TRIES = 8;

  /** By how much a break has to beat a smooth spline in Schwarz's criterion. */
  private static final double CONVINCING = 4;

  /** The most samples on each side of a break from which it is fitted. */
  private static final int FURTHEST = 500;

  private final Settings settings;
  private final JointSearch search;
  private final Interval whole;
  private final Series series;

  private ProfileFit(Series series, Settings settings, Workers workers) {
    this.series = series;
    this.settings = settings;
    search = new JointSearch(settings, workers);
    OptionalDouble given = settings.noise();
    whole =
        new Interval(
            series,
            given.isPresent() ? given.getAsDouble() / series.scale : series.noise,
            settings.surfaceKnots());
  }

  /** The fit of values at positions, in any order. */
  public static Profile fit(
      double[] positions, double[] values, Settings settings, Workers workers) {
    Series series = new Series(positions, values, settings.loss() == Loss.L1);
    ProfileFit fit = new ProfileFit(series, settings, workers);
    List<Double> places = fit.places(workers);
    workers.progress(0.4);
    List<Joint> joints = fit.prune(places);
    if (settings.solver() == Solver.EVOLUTION) {
      joints.replaceAll(joint -> joint.isJump ? joint : fit.search.evolve(joint));
    }
    Profile profile = new BlendedProfile(fit.whole, joints, settings.count());
    workers.progress(1);
    return profile;
  }

  /** The places that may be breaks, in order. */
  private List<Double> places(Workers workers) {
    NavigableSet<Double> places = new TreeSet<>();
    for (int length = SHORTEST; length < 2 * series.size(); length *= 2) {
      List<Joint> found = new ArrayList<>();
      for (int from = -length / 4; from < series.size() - length / 4; from += length / 4) {
        workers.checkCancelled();
        Interval window = whole.run(from, from + length);
        // A window that holds a known place has nothing to add.
        if (places.subSet(window.start(), window.end()).isEmpty()) {
          best(window, from + length / 4, length / 2, found);
        }
      }
      found.sort(
          Comparator.comparingDouble(joint -> joint.score() - joint.interval.smooth(1).score));
      double apart = series.mesh() * Math.max(JointSearch.SIDE, length / 3.0);
      for (Joint joint : found) {
        if (places.subSet(joint.position - apart, joint.position + apart).isEmpty()) {
          places.add(joint.position);
        }
      }
    }
    // A number of breaks that was asked for is fitted, whether the data show them or not.
    int count = Math.min(settings.count().orElse(0), series.size() / (3 * JointSearch.SIDE));
    for (int k = 1; k <= count && places.size() < count; k++) {
      places.add(series.x[k * series.size() / (count + 1)]);
    }
    return new ArrayList<>(places);
  }

  /** Adds a window's best break among some of its samples, if that beats smooth splines. */
  private void best(Interval window, int first, int span, List<Joint> found) {
    List<Joint> tried = new ArrayList<>();
    for (int k = first; k < first + span; k += span / TRIES) {
      if (k >= window.from + JointSearch.SIDE && k <= window.to - JointSearch.SIDE) {
        double position = (series.x[k - 1] + series.x[k]) / 2;
        search
            .kinds()
            .forEach(jump -> tried.add(new Joint(window, position, jump, 0, new int[] {1, 1})));
      }
    }
    tried.stream()
        .min(Comparator.comparingDouble(Joint::score))
        .filter(joint -> joint.score() < window.smooth(1).score)
        .ifPresent(found::add);
  }

  /** The joints of those places that pay their way. */
  private List<Joint> prune(List<Double> places) {
    List<Candidate> all = places.stream().map(Candidate::new).collect(Collectors.toList());
    refit(all, 0, all.size());
    refit(all, 0, all.size());
    boolean changed = true;
    while (changed && !all.isEmpty()) {
      changed = dropWeakest(all) || (all.size() > settings.count().orElse(1) && mergeOne(all));
    }
    // Each interval ends at its neighbours as they are now.
    refit(all, 0, all.size());
    return all.stream().map(c -> c.joint).filter(Objects::nonNull).collect(Collectors.toList());
  }

  private boolean dropWeakest(List<Candidate> all) {
    Candidate weakest = Collections.min(all, Comparator.comparingDouble(c -> c.gain));
    boolean surplus = all.size() > settings.count().orElse(Integer.MAX_VALUE);
    if (weakest.joint != null
        && !surplus
        && (settings.count().isPresent() || weakest.gain > CONVINCING)) {
      return false;
    }
    int k = all.indexOf(weakest);
    all.remove(k);
    refit(all, k - 1, k + 1);
    return true;
  }

  /** Puts one break for two that it explains as well, as a blurred jump does two kinks. */
  private boolean mergeOne(List<Candidate> all) {
    for (int k = 0; k + 1 < all.size(); k++) {
      Joint first = all.get(k).joint;
      Joint second = all.get(k + 1).joint;
      Interval rest = whole.run(first.interval.to, second.interval.to);
      if (!all.get(k).distinct && rest.size() >= JointSearch.SIDE) {
        Joint one =
            search.near(
                whole.run(first.interval.from, rest.to), (first.position + second.position) / 2);
        if (one.score() < first.score() + rest.smooth(rest.cells()).score + CONVINCING) {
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
  private void refit(List<Candidate> all, int first, int past) {
    for (int k = Math.max(0, first); k < Math.min(past, all.size()); k++) {
      Candidate own = all.get(k);
      int middle = series.after(own.place);
      int from = k == 0 ? 0 : series.after(all.get(k - 1).edgeTowards(own.place));
      int to =
          k + 1 == all.size() ? series.size() : series.after(all.get(k + 1).edgeTowards(own.place));
      Interval interval =
          whole.run(Math.max(from, middle - FURTHEST), Math.min(to, middle + FURTHEST));
      own.joint = interval.size() < 2 * JointSearch.SIDE ? null : search.near(interval, own.place);
      own.distinct = false;
      own.gain =
          own.joint == null
              ? Double.NEGATIVE_INFINITY
              : interval.smooth(interval.cells()).score - own.joint.score();
      own.place = own.joint == null ? own.place : own.joint.position;
    }
  }

  /** A place that may be a break. */
  private static final class Candidate {
    double place;

    /** Null before it is fitted, and where there is no room. */
    Joint joint;

    /** By how much it beats a smooth spline. */
    double gain;

    /** Whether it is known not to be one break with the next. */
    boolean distinct;

    Candidate(double place) {
      this.place = place;
    }

    /** Where its blur ends on the way to another place. */
    double edgeTowards(double other) {
      double reach = joint == null ? 0 : Math.min(3 * joint.blur, Math.abs(other - place) / 2);
      return place + Math.copySign(reach, other - place);
    }
  }
}
