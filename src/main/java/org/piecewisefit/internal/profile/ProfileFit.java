package org.piecewisefit.internal.profile;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.NavigableSet;
import java.util.Objects;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.stream.Collectors;
import org.piecewisefit.internal.work.Workers;
import org.piecewisefit.result.Profile;
import org.piecewisefit.settings.Breaks;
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

  /** The share of the way to a neighbour that an interval leaves out, in case that is misplaced. */
  private static final double MARGIN = 0.15;

  /** Half the length of a ramp, in the blurs of the jump that is most like it. */
  private static final double RAMP = 1.6;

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
    List<Candidate> found = new ArrayList<>();
    for (int length = SHORTEST; length < 2 * series.size() && length <= 2 * FURTHEST; length *= 2) {
      for (int from = -length / 4; from < series.size() - length / 4; from += length / 4) {
        workers.checkCancelled();
        best(whole.run(from, from + length), from + length / 4, length / 2).ifPresent(found::add);
      }
    }
    found.sort(Comparator.comparingDouble(candidate -> -candidate.gain));
    NavigableMap<Double, Double> blurs = new TreeMap<>();
    for (Candidate candidate : found) {
      Interval window = candidate.joint.interval;
      // A window that holds a known place, or its blur, has nothing to add.
      if (isClear(blurs, window.start(), window.end())) {
        Joint joint = search.near(around(blurs, window), candidate.place);
        blurs.put(joint.position, joint.blur);
      }
    }
    NavigableSet<Double> places = new TreeSet<>(blurs.keySet());
    // A number of breaks that was asked for is fitted, whether the data show them or not.
    int count = Math.min(settings.count().orElse(0), series.size() / (3 * JointSearch.SIDE));
    for (int k = 1; k <= count && places.size() < count; k++) {
      places.add(series.x[k * series.size() / (count + 1)]);
    }
    return new ArrayList<>(places);
  }

  /**
   * A window with as much again on each side, to tell a wide blur by, but clear of known places.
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
  private Optional<Candidate> best(Interval window, int first, int span) {
    List<Joint> tried = new ArrayList<>();
    int[] cubics = {1, 1};
    for (int k = first; k < first + span; k += span / TRIES) {
      if (k >= window.from + JointSearch.SIDE && k <= window.to - JointSearch.SIDE) {
        double position = (series.x[k - 1] + series.x[k]) / 2;
        search.kinds().forEach(jump -> tried.add(new Joint(window, position, jump, 0, cubics)));
      }
    }
    return tried.stream()
        .min(Comparator.comparingDouble(Joint::score))
        .map(joint -> new Candidate(joint, window.smooth(1).score - joint.score()))
        .filter(candidate -> candidate.gain > 0);
  }

  /** The joints of those places that pay their way. */
  private List<Joint> prune(List<Double> places) {
    List<Candidate> all = places.stream().map(Candidate::new).collect(Collectors.toList());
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

  /** Puts two kinks for a blurred jump, where they explain it better. */
  private void splitIfRamp(List<Candidate> all, int k) {
    Joint jump = all.get(k).joint;
    if (jump != null
        && jump.isJump
        && jump.blur > series.mesh()
        && settings.breaks() == Breaks.AUTO) {
      int to = jump.interval.to;
      Interval before =
          whole.run(
              jump.interval.from,
              Math.min(to - JointSearch.SIDE, series.after(jump.position + RAMP * jump.blur)));
      if (before.size() >= 2 * JointSearch.SIDE) {
        Joint foot = search.near(before, jump.position - RAMP * jump.blur);
        if (!foot.isJump && score(foot, before.end(), to) < jump.score()) {
          all.get(k).place = foot.position;
          all.get(k).joint = foot;
          all.add(k + 1, new Candidate(before.end()));
          refit(all, k + 1, k + 2);
          refit(all, k, k + 2);
        }
      }
    }
  }

  /** The score of a joint up to a second break, and of a smooth spline from there to a sample. */
  private double score(Joint first, double second, int to) {
    int middle = Math.min(to - 2, series.after(second));
    Interval rest = whole.run(middle, to);
    Joint longer =
        new Joint(
            whole.run(first.interval.from, middle),
            first.position,
            first.isJump,
            first.blur,
            first.cells());
    return longer.score() + rest.smooth(rest.cells()).score;
  }

  /**
   * Puts one break for two that it spans and explains as well, as a blurred jump does two kinks.
   */
  private boolean mergeOne(List<Candidate> all) {
    for (int k = 0; k + 1 < all.size(); k++) {
      Joint first = all.get(k).joint;
      Joint second = all.get(k + 1).joint;
      if (!all.get(k).distinct) {
        Interval both = whole.run(first.interval.from, second.interval.to);
        Joint one = search.near(both, (first.position + second.position) / 2);
        double span = 4 * RAMP * one.blur + 2 * JointSearch.SIDE * series.mesh();
        if (second.position - first.position < span
            && one.score() < score(first, second.position, both.to) + CONVINCING) {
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

    Candidate(Joint joint, double gain) {
      this(joint.position);
      this.joint = joint;
      this.gain = gain;
    }

    /** Where, on the way to another place, that one's interval may begin. */
    double edgeTowards(double other) {
      double apart = Math.abs(other - place);
      double reach =
          Math.max(MARGIN * apart, joint == null ? 0 : Math.min(3 * joint.blur, apart / 2));
      return place + Math.copySign(reach, other - place);
    }
  }
}
