package org.piecewisefit.internal.pipeline;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.piecewisefit.internal.core.image.LabelRuns;
import org.piecewisefit.internal.core.image.Overlaps;
import org.piecewisefit.internal.core.image.PrincipalComponents;
import org.piecewisefit.internal.core.image.Samples;
import org.piecewisefit.internal.core.optics.Tails;
import org.piecewisefit.internal.core.scene.EdgeEstimate;
import org.piecewisefit.internal.core.scene.FittedScene;
import org.piecewisefit.internal.core.scene.InitialRegions;
import org.piecewisefit.internal.core.threads.Workers;
import org.piecewisefit.internal.fit.image.Refiner;
import org.piecewisefit.internal.fit.start.EdgeProfiles;
import org.piecewisefit.internal.fit.start.OutlineSnapper;
import org.piecewisefit.internal.fit.tails.TailEstimator;
import org.piecewisefit.internal.measure.plane.RegionNumbering;
import org.piecewisefit.result.Flag;
import org.piecewisefit.settings.Settings;

/** Fits jumps and lines: it takes a start from the detector or from the user, and refines it. */
final class EdgeSolver {
  /** The shares of a fit's time that have passed after the start and after the refinement. */
  private static final double STARTED = 0.35;

  static final double REFINED = 0.95;

  /**
   * The first estimate for the edge of an outline that was given: its blur and error, in pixels.
   */
  private static final EdgeEstimate ROUGH = new EdgeEstimate(1.5, 1);

  /**
   * A fitted outline whose IoU with the network's is less than this has followed something else.
   */
  private static final double MIN_OVERLAP = 0.7;

  /** The least memory that a small region needs during the refinement, as measured. */
  private static final long BYTES_PER_REGION = 12_000;

  private final FitPlan plan;
  private final Settings settings;
  private final Workers workers;

  EdgeSolver(FitPlan plan, Settings settings, Workers workers) {
    this.plan = plan;
    this.settings = settings;
    this.workers = workers;
  }

  /** Detects the regions, and refines them. */
  Solution solve(List<Samples> channels, StartSource source) {
    DetectedStart start =
        source.of(() -> new DetectedStart(plan.detector, channels, settings, workers));
    workers.progress(STARTED);
    InitialRegions regions = start.regions;
    requireMemory(regions.labels);
    if (start.accuracy.isPresent() && !start.accuracy.get().isRefined) {
      regions = regions.keeping(all(regions.labels), start.accuracy.get().error);
    }
    List<FittedScene> scenes = refine(channels, regions);
    if (start.accuracy.isPresent() && start.accuracy.get().isRefined) {
      regions =
          regions.keeping(spoiled(scenes, regions.labels, channels), start.accuracy.get().error);
      scenes = regions.frozen.isEmpty() ? scenes : refine(channels, regions);
    }
    return new Solution(
        scenes.stream()
            .map(
                scene ->
                    scene.reporting(report -> report.withDetection(start.polarity, start.minJump)))
            .collect(Collectors.toList()),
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

  private static Set<Integer> all(LabelRuns labels) {
    return Arrays.stream(labels.distinct()).boxed().collect(Collectors.toSet());
  }

  /** The labels of a start whose fit found no edge, or has left them. */
  private Set<Integer> spoiled(List<FittedScene> scenes, LabelRuns start, List<Samples> channels) {
    Set<Integer> spoiled = EdgelessRegions.of(scenes, start, channels, workers);
    Overlaps overlaps =
        new Overlaps(start, LabelRuns.of(start.box, scenes.get(0).scene::labels, workers));
    overlaps
        .labels()
        .filter(k -> overlaps.partner(k) != k || overlaps.iou(k) < MIN_OVERLAP)
        .forEach(spoiled::add);
    return spoiled;
  }

  /**
   * Refines the user's regions. One that has no edge in any channel stays where it is, and so do
   * all if the detector's lesson showed that the fit spoils them.
   *
   * @param given labels that run from 1 without gaps
   * @param numbers the number that the user gave to each of them
   */
  Solution solve(List<Samples> channels, LabelRuns given, int[] numbers) {
    LabelRuns labels = plan.hasBackground ? given : given.filled();
    LabelRuns outlines = labels;
    List<Samples> masked = new ArrayList<>(channels);
    Set<Integer> agreed = Collections.emptySet();
    if (plan.hasBackground) {
      Settings split = settings.toBuilder().split(true).build();
      DetectedStart detected = new DetectedStart(plan.detector, channels, split, workers);
      LabelRuns found = detected.regions.labels;
      masked.replaceAll(channel -> UnlistedObjectMask.apply(channel, found, labels, workers));
      if (detected.accuracy.isPresent() && !detected.accuracy.get().isRefined) {
        InitialRegions kept =
            InitialRegions.given(labels, k -> ROUGH, agreed, agreed)
                .keeping(all(labels), detected.accuracy.get().error);
        return new Solution(
            refine(masked, kept),
            RegionNumbering.given(numbers, kept.frozen, Flag.UNREFINED, settings));
      }

      List<FittedScene> plain = refine(channels, detected.regions);
      // A result leaves out the fragments that have come off its objects.
      LabelRuns fitted =
          LabelRuns.of(found.box, plain.get(0).scene::labels, workers).largestParts();
      Optional<int[]> same =
          EarlierResult.numbers(labels, found, fitted, numbers, settings.minSize());
      if (same.isPresent()) {
        return new Solution(plain, RegionNumbering.foundAgain(same.get(), settings));
      }
      AgreedOutlines matched =
          new AgreedOutlines(
              EarlierResult.restored(labels, found, fitted, workers), found, workers);
      outlines = matched.labels;
      agreed = matched.agreed;
    }
    List<FittedScene> scenes =
        refine(masked, givenStart(masked, outlines, agreed, Collections.emptySet()));
    Set<Integer> frozen = EdgelessRegions.of(scenes, labels, channels, workers);
    if (!frozen.isEmpty()) {
      scenes = refine(masked, givenStart(masked, outlines, agreed, frozen));
    }
    return new Solution(scenes, RegionNumbering.given(numbers, frozen, Flag.NO_EDGE, settings));
  }

  /**
   * Refines fitted outlines beside some that the user drew, which have the given numbers and stay
   * where they are.
   */
  Solution keep(List<Samples> channels, LabelRuns labels, int[] numbers, Set<Integer> drawn) {
    Set<Integer> frozen =
        all(labels).stream()
            .filter(label -> drawn.contains(numbers[label - 1]))
            .collect(Collectors.toSet());
    InitialRegions kept = InitialRegions.given(labels, k -> ROUGH, all(labels), frozen);
    return new Solution(
        Refiner.refine(channels, kept, settings, workers, REFINED),
        RegionNumbering.given(numbers, kept.frozen, Flag.DRAWN, settings));
  }

  /**
   * Refines fitted outlines beside some rough ones, which have the given numbers. One that finds no
   * edge is flagged.
   */
  Solution add(List<Samples> channels, LabelRuns labels, int[] numbers, Set<Integer> rough) {
    Set<Integer> fitted =
        all(labels).stream()
            .filter(label -> !rough.contains(numbers[label - 1]))
            .collect(Collectors.toSet());
    List<FittedScene> scenes =
        refine(channels, givenStart(channels, labels, fitted, Collections.emptySet()));
    return new Solution(
        scenes,
        RegionNumbering.given(
            numbers,
            EdgelessRegions.of(scenes, labels, channels, workers),
            Flag.NO_EDGE,
            settings));
  }

  /**
   * Moves rough outlines to the nearest steps, as a start.
   *
   * @param detected the labels whose outlines are the detector's, and are not rough
   */
  private InitialRegions givenStart(
      List<Samples> channels, LabelRuns labels, Set<Integer> detected, Set<Integer> frozen) {
    if (!plan.hasSteps) {
      return InitialRegions.given(labels, k -> ROUGH, detected, frozen);
    }
    Set<Integer> placed = new HashSet<>(detected);
    placed.addAll(frozen);
    Samples mixed = PrincipalComponents.of(channels, workers).get(0);
    LabelRuns snapped = OutlineSnapper.snap(labels, mixed, placed, workers);
    List<EdgeEstimate> edges =
        detected.isEmpty()
            ? Collections.emptyList()
            : EdgeProfiles.measure(snapped, mixed, workers);
    return InitialRegions.given(
        snapped, k -> detected.contains(k) ? edges.get(k - 1) : ROUGH, detected, frozen);
  }

  /** Refines a start. If the fit shows that the blur has long tails, it is repeated with them. */
  List<FittedScene> refine(List<Samples> channels, InitialRegions start) {
    List<FittedScene> first = Refiner.refine(channels, start, settings, workers, REFINED);
    // Outlines that all stay where they are do not show the blur.
    boolean isKept = !Double.isNaN(start.frozenError) && start.frozen.equals(all(start.labels));
    if (!plan.seeksTails || isKept) {
      return first;
    }
    List<Tails> tails = new ArrayList<>();
    List<Samples> cores = new ArrayList<>();
    for (int c = 0; c < channels.size(); c++) {
      Samples channel = channels.get(c);
      Tails found = TailEstimator.estimate(first.get(c).scene, channel, workers);
      tails.add(found);
      cores.add(
          found.share() > 0 ? channel.filtered(image -> found.remove(image, workers)) : channel);
    }
    if (cores.equals(channels)) {
      return first;
    }
    List<FittedScene> second = Refiner.refine(cores, start, settings, workers, REFINED);
    return IntStream.range(0, second.size())
        .mapToObj(c -> second.get(c).with(tails.get(c)))
        .collect(Collectors.toList());
  }
}
