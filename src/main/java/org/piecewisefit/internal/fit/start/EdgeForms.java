package org.piecewisefit.internal.fit.start;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.DoublePredicate;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.apache.commons.math3.stat.StatUtils;
import org.piecewisefit.internal.core.image.Box;
import org.piecewisefit.internal.core.image.Quantiles;
import org.piecewisefit.internal.core.image.Raster;
import org.piecewisefit.internal.core.image.Samples;
import org.piecewisefit.internal.core.optics.GaussianPsf;
import org.piecewisefit.internal.core.scene.InitialRegions;
import org.piecewisefit.internal.core.threads.Workers;
import org.piecewisefit.settings.Rim;

/**
 * Tells the form of objects' edges, from the profiles across the outlines of a sample of them. A
 * wider blur imitates a round rim, so the evidence of one object is slight, and all get one form.
 */
public final class EdgeForms {
  /** The most objects that are looked at. */
  private static final int SAMPLE = 32;

  /** They are looked at in lots of about this many, until no doubt about the rim is left. */
  private static final int LOT = 8;

  /** The least side of an object's bounds, in edge widths. A smaller one is all blur. */
  private static final double LEAST_SIDE = 6;

  /** The most that one object adds to the log odds. The forms are never exact. */
  private static final double MAX_EVIDENCE = 6;

  /** A misfit below this is negligible. It keeps the odds finite. */
  private static final double LEAST_MISFIT = 1e-6;

  /**
   * The log odds against round rims, before any object is seen. They are up to twice this where
   * there are few, since the noise of one object can pass for a rim.
   */
  private static final double PRIOR = 2.5;

  /**
   * The error of a round outline, as a share of its distance from a step's. No real rim is exactly
   * a ball's.
   */
  private static final double SHAPE_ERROR = 0.2;

  /**
   * The error of each object's log odds that all objects share, since neither form is exact. Two
   * images of the same real nuclei differ by about this.
   */
  private static final double SHARED_ERROR = 0.5;

  /**
   * A form that is less probable than this adds nothing to the errors, whose intervals are for 95%.
   */
  private static final double NEGLIGIBLE = 0.01;

  /** The sides of a line differ by less than this share of its height. */
  private static final double LINE_JUMP = 0.35;

  /** The factor on the edge width of the profiles that reach across a wide membrane. */
  private static final double ACROSS_MEMBRANE = 2;

  private final InitialRegions start;
  private final List<Box> bounds;
  private final Raster image;
  private final Workers workers;

  public EdgeForms(InitialRegions start, Samples samples, Workers workers) {
    this.start = start;
    this.workers = workers;
    bounds = start.labels.bounds();
    image = samples.data;
  }

  /**
   * Whether most outlines run along a thin line, with about the same level on both sides. The
   * detector outlines cells on the flank of a wide, bright membrane, so dark objects get a wider
   * look too. Bright ones do not, since a dark gap between them is background. An object that is
   * too small for that look counts against lines, since a membrane is thin beside its cell.
   */
  public boolean areLines() {
    List<DepthProfile> profiles = profiles(sample(), false, 1);
    int half = profiles.size() / 2;
    return count(profiles, EdgeForms::isLine) > half
        || (count(profiles, profile -> profile.height() < 0) > half
            && count(profiles(sample(), false, ACROSS_MEMBRANE), EdgeForms::isLine) > half);
  }

  private static long count(List<DepthProfile> profiles, Predicate<DepthProfile> test) {
    return profiles.stream().filter(test).count();
  }

  /** The likelier rim. */
  public Choice rim() {
    List<Integer> labels = sample();
    int stride = Math.max(1, labels.size() / LOT);
    List<double[]> evidence = new ArrayList<>();
    for (int look = 0; look < stride && doubt(evidence) >= NEGLIGIBLE; look++) {
      List<Integer> some = new ArrayList<>();
      for (int k = look; k < labels.size(); k += stride) {
        some.add(labels.get(k));
      }
      evidence.addAll(workers.map(profiles(some, true, 1), EdgeForms::compare));
    }
    boolean isRound = logOdds(evidence) > 0;
    double doubt = doubt(evidence);
    double gap = evidence.isEmpty() ? 0 : Quantiles.median(evidence, own -> own[1], own -> 1);
    return new Choice(
        isRound ? Rim.ROUND : Rim.STEP,
        gap
            * Math.sqrt(
                (doubt < NEGLIGIBLE ? 0 : doubt) + (isRound ? SHAPE_ERROR * SHAPE_ERROR : 0)));
  }

  /** The log odds of round rims, with the prior. */
  private static double logOdds(List<double[]> evidence) {
    double prior = PRIOR * (1 + 1.0 / Math.max(1, evidence.size()));
    return evidence.stream().mapToDouble(own -> own[0]).sum() - prior;
  }

  /**
   * The probability of the less likely rim. Real objects often lie between the forms. They then
   * disagree, and their sum could have had the other sign.
   */
  private static double doubt(List<double[]> evidence) {
    double lead = Math.abs(logOdds(evidence));
    double variance = StatUtils.variance(evidence.stream().mapToDouble(own -> own[0]).toArray());
    double scatter =
        Math.hypot(Math.sqrt(evidence.size() * variance), SHARED_ERROR * evidence.size());
    return evidence.isEmpty()
        ? 1
        : Math.max(1 / (1 + Math.exp(lead)), GaussianPsf.cdf(-lead / scatter));
  }

  /** The objects' rims, taken to be round. */
  public RoundRims roundRims() {
    double dome =
        RimFit.commonDome(
            workers.map(profiles(sample(), true, 1), profile -> new RimFit(profile, true)));
    Map<Integer, RoundRims.Estimate> estimates = new ConcurrentHashMap<>();
    workers.forEach(
        objects(),
        k -> {
          DepthProfile profile = profile(k, true, 1);
          if (profile.isWhole()) {
            estimates.put(k, new RoundRims.Estimate(new RimFit(profile, dome)));
          }
        });
    return new RoundRims(estimates);
  }

  /** The log odds of a round rim, and how much further out its outline lies than a step's. */
  private static double[] compare(DepthProfile profile) {
    RimFit step = new RimFit(profile, false);
    RimFit round = new RimFit(profile, true);

    // The scale of the errors is free, so an object that neither form fits counts for less.
    double logOdds =
        step.degreesOfFreedom()
            / 2.0
            * Math.log((step.misfit + LEAST_MISFIT) / (round.misfit + LEAST_MISFIT));

    return new double[] {
      Math.max(-MAX_EVIDENCE, Math.min(MAX_EVIDENCE, logOdds)), step.edge - round.edge
    };
  }

  private static boolean isLine(DepthProfile profile) {
    double outer = level(profile, depth -> depth < -3 * profile.width);
    double inner = level(profile, depth -> depth > 2 * profile.width);
    double height = 0;
    for (int k = 0; k < profile.depths.length; k++) {
      if (Math.abs(profile.depths[k]) < 2 * profile.width) {
        height = Math.max(height, Math.abs(profile.values[k] - outer));
      }
    }
    return Math.abs(inner - outer) < LINE_JUMP * height;
  }

  private static double level(DepthProfile profile, DoublePredicate isUsed) {
    List<Integer> bins = Workers.indices(profile.depths.length);
    bins.removeIf(k -> !isUsed.test(profile.depths[k]));
    return Quantiles.median(bins, k -> profile.values[k], k -> profile.weights[k]);
  }

  /** The objects that are not cut and not too small. */
  private List<Integer> objects() {
    List<Integer> labels =
        Arrays.stream(start.labels.distinct()).boxed().collect(Collectors.toList());
    labels.removeIf(
        k ->
            Math.min(bounds.get(k - 1).width, bounds.get(k - 1).height) < LEAST_SIDE * width(k)
                || !image.box.contains(bounds.get(k - 1).grow(1)));
    return labels;
  }

  /** Some of those, spread evenly over their sizes. */
  private List<Integer> sample() {
    int[] areas = start.labels.areas();
    List<Integer> labels = objects();
    labels.sort(Comparator.comparingInt(k -> areas[k]));
    int count = Math.min(SAMPLE, labels.size());
    return IntStream.range(0, count)
        .mapToObj(k -> labels.get((2 * k + 1) * labels.size() / (2 * count)))
        .collect(Collectors.toList());
  }

  /** The profiles of some objects, but for those that are not whole. */
  private List<DepthProfile> profiles(List<Integer> labels, boolean apart, double widening) {
    List<DepthProfile> profiles = workers.map(labels, k -> profile(k, apart, widening));
    return profiles.stream().filter(DepthProfile::isWhole).collect(Collectors.toList());
  }

  private DepthProfile profile(int label, boolean apart, double widening) {
    return new DepthProfile(
        start.labels, label, bounds.get(label - 1), widening * width(label), image, apart);
  }

  private double width(int label) {
    return Math.max(1, start.edge(label).blur);
  }

  /** A rim, with what the doubt about it adds to the error. Immutable. */
  public static final class Choice {
    public final Rim rim;

    /** The standard error of a shift of all outlines, in pixels. */
    public final double error;

    public Choice(Rim rim, double error) {
      this.rim = rim;
      this.error = error;
    }
  }
}
