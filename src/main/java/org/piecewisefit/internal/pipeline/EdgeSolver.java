package org.piecewisefit.internal.pipeline;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Consumer;
import java.util.function.IntFunction;
import java.util.function.IntPredicate;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.piecewisefit.internal.core.image.Box;
import org.piecewisefit.internal.core.image.DistanceTransform;
import org.piecewisefit.internal.core.image.LabelRuns;
import org.piecewisefit.internal.core.image.Overlaps;
import org.piecewisefit.internal.core.image.PrincipalComponents;
import org.piecewisefit.internal.core.image.Samples;
import org.piecewisefit.internal.core.optics.Tails;
import org.piecewisefit.internal.core.scene.EdgeEstimate;
import org.piecewisefit.internal.core.scene.FitReport;
import org.piecewisefit.internal.core.scene.FittedScene;
import org.piecewisefit.internal.core.scene.InitialRegions;
import org.piecewisefit.internal.core.scene.Nearness;
import org.piecewisefit.internal.core.threads.Workers;
import org.piecewisefit.internal.fit.image.Refiner;
import org.piecewisefit.internal.fit.start.EdgeProfiles;
import org.piecewisefit.internal.fit.start.OutlineSnapper;
import org.piecewisefit.internal.fit.start.OutlineSnapper.Moves;
import org.piecewisefit.internal.fit.tails.TailEstimator;
import org.piecewisefit.internal.measure.plane.RegionNumbering;
import org.piecewisefit.result.Flag;
import org.piecewisefit.settings.Border;
import org.piecewisefit.settings.Rim;
import org.piecewisefit.settings.Settings;

/**
 * Fits jumps and lines: it takes a start from the detector or from the user, and refines it. An
 * object that the fit would spoil keeps the outline of its start.
 */
final class EdgeSolver {
  /** The shares of a fit's time that have passed after the start and after the refinement. */
  private static final double STARTED = 0.35;

  static final double REFINED = 0.95;

  /**
   * The first estimate for the edge of an outline that was given: its blur and error, in pixels.
   */
  private static final EdgeEstimate ROUGH = new EdgeEstimate(1.5, 1);

  /**
   * The IoU with a detected outline from which a given one may be confirmed, and from which it
   * always is.
   */
  private static final double NEAR = 0.6;

  private static final double SAME = 0.88;

  /** Between those, the greatest mean distance of the two outlines, in pixels. */
  private static final double CONFIRMED = 1.2;

  /** The most times that given outlines are fitted. */
  private static final int MOST_FITS = 3;

  /** The least memory that a small region needs during the refinement, as measured. */
  private static final long BYTES_PER_REGION = 12_000;

  private final FitPlan plan;
  private final List<Samples> channels;
  private final Settings settings;
  private final Workers workers;

  /** Prepares. Until forms of the edges are chosen, those that are {@code AUTO} count as steps. */
  EdgeSolver(FitPlan plan, List<Samples> channels, Settings settings, Workers workers) {
    this.plan = plan;
    this.channels = channels;
    this.settings = settings;
    this.workers = workers;
  }

  /** Refines the regions that were detected. */
  Solution solve(DetectedStart start) {
    workers.progress(STARTED);
    requireMemory(start.regions.labels);
    EdgeSolver chosen = new EdgeSolver(plan, channels, start.applyTo(settings), workers);
    double error = start.accuracy.map(taught -> taught.error).orElse(ROUGH.uncertainty);
    InitialRegions regions = start.regions.keeping(k -> !start.isRefined(), Flag.UNREFINED, error);
    Refinement fit = chosen.new Refinement(regions);
    if (plan.hasBackground && !plan.hasPoints && start.isRefined()) {
      Map<Integer, Flag> spoiled = fit.spoiled(regions.labels);
      spoiled.replaceAll((label, flag) -> Flag.UNREFINED);
      regions = regions.keeping(spoiled, error);
      fit.repeat(regions);
    }
    return new Solution(
        fit.scenes(
            values -> {
              values.polarity = start.polarity;
              values.minJump = start.minJump;
            }),
        RegionNumbering.found(regions.frozen, settings));
  }

  /** Refuses regions that surely do not fit in memory, before the long part of the work. */
  private static void requireMemory(LabelRuns labels) {
    int count = labels.areas().length - 1;
    long heap = Runtime.getRuntime().maxMemory();
    if (count > heap / BYTES_PER_REGION) {
      throw new IllegalArgumentException(
          String.format(
              Locale.ROOT,
              "%d regions are too many: about %d would fit in Java's %d MB of memory. Raise that with -Xmx, or fit a smaller selection or smaller tiles",
              count,
              heap / BYTES_PER_REGION / 2,
              heap >> 20));
    }
  }

  /**
   * Refines the user's regions. All stay where they are if the detector's lesson showed that the
   * fit spoils them.
   *
   * @param given labels that run from 1 without gaps
   * @param numbers the number that the user gave to each of them
   */
  Solution solve(LabelRuns given, int[] numbers) {
    if (!plan.hasBackground) {
      Settings chosen = settings.toBuilder().border(plan.border(channels)).build();
      return new EdgeSolver(plan, channels, chosen, workers)
          .refineGiven(given.filled(), numbers, k -> Nearness.ROUGH, 0);
    }
    DetectedStart detected =
        new FitPlan(settings.toBuilder().split(true).build(), workers).detect(channels);
    List<Samples> masked = new ArrayList<>(channels);
    masked.replaceAll(
        channel -> UnlistedObjectMask.apply(channel, detected.labels(), given, workers));
    EdgeSolver chosen = new EdgeSolver(plan, masked, detected.applyTo(settings), workers);
    if (!detected.isRefined()) {
      return chosen.keep(given, numbers, k -> true, Flag.UNREFINED, detected.accuracy.get().error);
    }
    Overlaps overlaps = new Overlaps(given, detected.labels());
    List<Box> bounds = given.bounds();
    List<Nearness> nearness =
        workers.map(
            Workers.indices(numbers.length),
            k ->
                nearness(
                    overlaps.iou(k + 1), DistanceTransform.inradius(given, k + 1, bounds.get(k))));
    return chosen.refineGiven(given, numbers, k -> nearness.get(k - 1), detected.regions.formError);
  }

  private static Nearness nearness(double iou, double radius) {
    double distance = (1 - iou) * radius / 2;
    return iou > SAME || (iou > NEAR && distance < CONFIRMED) ? Nearness.CONFIRMED : Nearness.ROUGH;
  }

  /** Refines fitted outlines beside some that stay where they are, with a flag and an error. */
  Solution keep(LabelRuns labels, int[] numbers, IntPredicate isKept, Flag flag, double error) {
    InitialRegions kept =
        InitialRegions.given(labels, k -> ROUGH, k -> Nearness.CONFIRMED)
            .keeping(isKept, flag, error);
    return new Solution(
        new Refinement(kept).scenes(values -> {}),
        RegionNumbering.given(numbers, kept.frozen, settings));
  }

  /** Refines fitted outlines beside some rough ones. One that finds no edge is flagged. */
  Solution add(LabelRuns labels, int[] numbers, IntPredicate isRough) {
    Refinement fit =
        new Refinement(
            givenStart(
                labels,
                k -> isRough.test(k) ? Nearness.ROUGH : Nearness.CONFIRMED,
                Collections.emptySet()));
    Map<Integer, Flag> edgeless = fit.spoiled(labels);
    edgeless.values().removeIf(flag -> flag != Flag.NO_EDGE);
    return new Solution(
        fit.scenes(values -> {}), RegionNumbering.given(numbers, edgeless, settings));
  }

  /**
   * Taking outlines back changes the blur and the background, and so the fits of the others. Those
   * are judged again.
   */
  private Solution refineGiven(
      LabelRuns given, int[] numbers, IntFunction<Nearness> nearness, double formError) {
    Map<Integer, Flag> kept = new TreeMap<>();
    for (int fits = 1; ; fits++) {
      InitialRegions start = givenStart(given, nearness, kept.keySet()).withFormError(formError);
      Refinement fit = new Refinement(start.keeping(kept, ROUGH.uncertainty));
      Map<Integer, Flag> spoiled = fit.spoiled(given);
      if (fits == MOST_FITS || kept.keySet().containsAll(spoiled.keySet())) {
        return new Solution(
            fit.scenes(values -> {}), RegionNumbering.given(numbers, kept, settings));
      }
      spoiled.forEach(kept::putIfAbsent);
    }
  }

  /**
   * Moves given outlines to the nearest steps, as a start. Those that are kept stay as they were
   * given.
   */
  private InitialRegions givenStart(
      LabelRuns labels, IntFunction<Nearness> nearness, Set<Integer> kept) {
    if (settings.border() == Border.LINE) {
      return InitialRegions.given(labels, k -> ROUGH, nearness);
    }
    IntPredicate isRough = k -> nearness.apply(k) == Nearness.ROUGH && !kept.contains(k);
    IntPredicate stays = k -> kept.contains(k) || settings.rim() == Rim.ROUND;
    Samples mixed = PrincipalComponents.of(channels, workers).get(0);
    LabelRuns snapped =
        OutlineSnapper.snap(
            labels,
            mixed,
            k -> isRough.test(k) ? Moves.ALWAYS : stays.test(k) ? Moves.NEVER : Moves.IF_FLAT,
            workers);
    List<EdgeEstimate> edges = EdgeProfiles.measure(snapped, mixed, workers);
    return InitialRegions.given(snapped, k -> isRough.test(k) ? ROUGH : edges.get(k - 1), nearness);
  }

  /**
   * The refinement of a start. If it shows that the blur has long tails, it is repeated without
   * them.
   */
  private final class Refinement {
    private final List<Samples> cores = new ArrayList<>(channels);
    private final List<Tails> tails =
        new ArrayList<>(Collections.nCopies(channels.size(), Tails.NONE));
    private final boolean isGiven;
    private Refiner refiner;
    private List<FittedScene> scenes;

    Refinement(InitialRegions start) {
      isGiven = start.given;
      refiner = new Refiner(channels, start, settings, workers);
      scenes = refiner.run(REFINED);
      // Outlines that all stay where they are do not show the blur.
      boolean showsTails =
          settings.border() != Border.LINE
              && !plan.hasPoints
              && !settings.blur().isPresent()
              && start.frozen.size() < start.labels.distinct().length;
      for (int c = 0; c < channels.size() && showsTails; c++) {
        Tails found = TailEstimator.estimate(scenes.get(c).scene, channels.get(c), workers);
        if (found.share() > 0) {
          tails.set(c, found);
          cores.set(c, channels.get(c).filtered(image -> found.remove(image, workers)));
        }
      }
      if (!cores.equals(channels)) {
        refiner = new Refiner(cores, start, settings, workers);
        scenes = refiner.run(REFINED);
      }
    }

    Map<Integer, Flag> spoiled(LabelRuns start) {
      return SpoiledRegions.of(scenes, start, isGiven, cores, workers);
    }

    /** Fits again round the regions that are now frozen. */
    void repeat(InitialRegions start) {
      if (!start.frozen.isEmpty()) {
        refiner.restart(start);
        scenes = refiner.run(REFINED);
      }
    }

    List<FittedScene> scenes(Consumer<FitReport.Values> more) {
      Consumer<FitReport.Values> all =
          more.andThen(
              values -> {
                values.border = settings.border() == Border.LINE ? Border.LINE : Border.STEP;
                values.rim = settings.rim() == Rim.ROUND ? Rim.ROUND : Rim.STEP;
              });
      return IntStream.range(0, scenes.size())
          .mapToObj(c -> scenes.get(c).with(tails.get(c)).reporting(report -> report.with(all)))
          .collect(Collectors.toList());
    }
  }
}
