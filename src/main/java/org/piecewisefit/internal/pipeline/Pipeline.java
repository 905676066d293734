package org.piecewisefit.internal.pipeline;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.piecewisefit.internal.crease.CreaseFit;
import org.piecewisefit.internal.crease.CreaseStart;
import org.piecewisefit.internal.detect.EdgeProfiles;
import org.piecewisefit.internal.evolution.EvolutionFit;
import org.piecewisefit.internal.grid.LabelRuns;
import org.piecewisefit.internal.grid.PrincipalComponents;
import org.piecewisefit.internal.grid.Samples;
import org.piecewisefit.internal.lines.LineEvidence;
import org.piecewisefit.internal.measure.MeasuredFit;
import org.piecewisefit.internal.measure.RegionNumbering;
import org.piecewisefit.internal.optics.Tails;
import org.piecewisefit.internal.refine.Refiner;
import org.piecewisefit.internal.scene.Detection;
import org.piecewisefit.internal.scene.EdgeEstimate;
import org.piecewisefit.internal.scene.FitReport;
import org.piecewisefit.internal.scene.FittedScene;
import org.piecewisefit.internal.scene.InitialRegions;
import org.piecewisefit.internal.scene.Scene;
import org.piecewisefit.internal.start.OutlineSnapper;
import org.piecewisefit.internal.tails.TailEstimator;
import org.piecewisefit.internal.work.Workers;
import org.piecewisefit.result.Fit;
import org.piecewisefit.result.ScatteredFit;
import org.piecewisefit.result.Stop;
import org.piecewisefit.settings.Border;
import org.piecewisefit.settings.Envelope;
import org.piecewisefit.settings.Model;
import org.piecewisefit.settings.Sampling;
import org.piecewisefit.settings.Settings;
import org.piecewisefit.settings.Solver;
import org.piecewisefit.settings.Subsets;

/** Runs one input through the stages that the settings call for: start, solver and measurement. */
public final class Pipeline {
  /** The shares of the time that have passed after the start and after the refinement. */
  private static final double STARTED = 0.35;

  private static final double REFINED = 0.95;

  /** The first estimate of the blur for outlines that were given, in pixels. */
  private static final double GIVEN_BLUR = 1.5;

  private final Settings settings;
  private final Workers workers;

  public Pipeline(Settings settings, Workers workers) {
    this.settings = settings;
    this.workers = workers;
  }

  /** Detects the regions that some channels share, and returns the fit of each channel. */
  public List<Fit> fit(List<Samples> read) {
    Channels channels = new Channels(read, settings, workers);
    List<String> warnings = new ArrayList<>(channels.warnings);
    boolean steps =
        settings.border() == Border.STEP
            && settings.sampling() == Sampling.AREA
            && (settings.model() == Model.JUMP || settings.model() == Model.REGIONS);
    if (steps
        && channels.all.stream().anyMatch(channel -> LineEvidence.dominates(channel.bridged))) {
      warnings.add(
          "Much of this image is thin lines. If they are the borders, as membranes are, set border to line.");
    }
    return measure(solve(channels.all), channels.all, warnings, RegionNumbering.found(settings));
  }

  /** Fits scattered points. */
  public ScatteredFit fit(double[] x, double[] y, double[] values) {
    PointGrid grid = new PointGrid(x, y, values, settings.grid());
    List<Samples> samples =
        Collections.singletonList(Channels.prepare(grid.samples(), settings, workers));
    List<FittedScene> fitted = solve(samples);
    if (grid.isIrregular()) {
      samples = Collections.singletonList(grid.centred(samples.get(0), fitted.get(0).scene));
      fitted = solve(samples);
    }
    return new GriddedFit(
        measure(fitted, samples, Collections.emptyList(), RegionNumbering.found(settings)).get(0),
        grid);
  }

  /** Fits regions that are given as labels above zero. Each keeps its label as its number. */
  public List<Fit> refine(List<Samples> read, LabelRuns given) {
    if (settings.model() == Model.CREASE
        || settings.solver() == Solver.EVOLUTION
        || settings.split()) {
      throw new IllegalArgumentException(
          "given outlines cannot be refined with the model crease, the solver evolution or split");
    }
    Channels channels = new Channels(read, settings, workers);
    Samples samples = channels.all.get(0);
    LabelRuns seen =
        LabelRuns.of(given.box, strip -> given.on(strip).within(samples.bridged), workers);
    IntStream.Builder all = IntStream.builder();
    seen.forEach(seen.box, (y, from, to, label) -> all.add(label));
    int[] numbers = all.build().filter(label -> label > 0).distinct().sorted().toArray();
    LabelRuns labels = seen.map(k -> k > 0 ? Arrays.binarySearch(numbers, k) + 1 : k);
    List<Samples> masked = new ArrayList<>(channels.all);
    LabelRuns outlines = labels;
    Set<Integer> agreed = Collections.emptySet();
    if (settings.model() == Model.JUMP) {
      LabelRuns found =
          Starts.detect(channels.all, settings.toBuilder().split(true).build(), workers)
              .regions
              .labels;
      for (int c = 0; c < masked.size(); c++) {
        masked.set(c, UnlistedObjectMask.apply(masked.get(c), found, labels, workers));
      }
      AgreedOutlines matched = new AgreedOutlines(labels, found, workers);
      outlines = matched.labels;
      agreed = matched.agreed;
    } else {
      labels = labels.filled();
      outlines = labels;
    }
    List<FittedScene> fitted =
        samples.count > 0
            ? refine(masked, outlines, agreed, Collections.emptySet())
            : noData(masked);
    Set<Integer> frozen = EdgelessRegions.of(fitted.get(0).scene, labels, samples, workers);
    for (int c = 1; c < fitted.size(); c++) {
      frozen.retainAll(
          EdgelessRegions.of(fitted.get(c).scene, labels, channels.all.get(c), workers));
    }
    if (!frozen.isEmpty()) {
      fitted = refine(masked, outlines, agreed, frozen);
    }
    List<String> warnings = new ArrayList<>(channels.warnings);
    if (numbers.length == 0) {
      warnings.add("No outline of the start lies in the fitted area.");
    }
    return measure(
        fitted, channels.all, warnings, RegionNumbering.given(numbers, frozen, settings));
  }

  /**
   * Refines given outlines.
   *
   * @param detected the labels whose outlines are the detector's, and are not rough
   */
  private List<FittedScene> refine(
      List<Samples> channels, LabelRuns labels, Set<Integer> detected, Set<Integer> frozen) {
    Set<Integer> placed = new HashSet<>(detected);
    placed.addAll(frozen);
    boolean steps = settings.border() == Border.STEP;
    Samples mixed = PrincipalComponents.of(channels, workers).get(0);
    LabelRuns snapped = steps ? OutlineSnapper.snap(labels, mixed, placed, workers) : labels;
    List<EdgeEstimate> edges =
        steps && !detected.isEmpty()
            ? EdgeProfiles.measure(snapped, mixed, workers)
            : Collections.emptyList();
    EdgeEstimate rough = new EdgeEstimate(GIVEN_BLUR, 1);
    return refine(
        channels,
        InitialRegions.given(
            snapped,
            k -> steps && detected.contains(k) ? edges.get(k - 1) : rough,
            detected,
            frozen));
  }

  /** Refines a start. If the fit shows that the blur has long tails, it is repeated with them. */
  private List<FittedScene> refine(List<Samples> channels, InitialRegions start) {
    List<FittedScene> first = Refiner.refine(channels, start, settings, workers, REFINED);
    if (settings.blur().isPresent()
        || settings.sampling() == Sampling.POINT
        || settings.border() == Border.LINE) {
      return first;
    }
    List<Tails> tails = new ArrayList<>();
    List<Samples> cores = new ArrayList<>();
    for (int c = 0; c < channels.size(); c++) {
      Samples own = channels.get(c);
      tails.add(TailEstimator.estimate(first.get(c).scene, own, workers));
      cores.add(
          tails.get(c).share() > 0
              ? own.filtered(image -> tails.get(tails.size() - 1).remove(image, workers))
              : own);
    }
    if (cores.equals(channels)) {
      return first;
    }
    List<FittedScene> second = Refiner.refine(cores, start, settings, workers, REFINED);
    return IntStream.range(0, second.size())
        .mapToObj(c -> second.get(c).with(tails.get(c)))
        .collect(Collectors.toList());
  }

  private List<FittedScene> solve(List<Samples> channels) {
    if (channels.get(0).count == 0) {
      return noData(channels);
    } else if (settings.solver() == Solver.EVOLUTION) {
      return Collections.singletonList(evolve(channels.get(0)));
    } else if (settings.model() == Model.CREASE) {
      return Collections.singletonList(CreaseFit.fit(channels.get(0), settings, workers));
    }
    Detection detection = Starts.detect(channels, settings, workers);
    workers.progress(STARTED);
    return refine(channels, detection.regions).stream()
        .map(
            own ->
                own.reporting(
                    report -> report.withDetection(detection.polarity, detection.minJump)))
        .collect(Collectors.toList());
  }

  /** The paper's solver must be told the envelope and the number of surfaces of a crease. */
  private FittedScene evolve(Samples samples) {
    if (settings.model() != Model.CREASE) {
      int regions = settings.model() == Model.JUMP ? 2 : 3;
      return EvolutionFit.fit(samples, regions, Envelope.AUTO, settings, workers);
    }
    CreaseStart start = new CreaseStart(samples.bridged, samples, settings, workers);
    long found = Arrays.stream(start.labels.areas()).filter(area -> area > 0).count();
    int regions = settings.surfaces().orElse(found > 2 ? 3 : 2);
    return EvolutionFit.fit(samples, regions, start.envelope, settings, workers);
  }

  private static List<FittedScene> noData(List<Samples> channels) {
    return Collections.nCopies(
        channels.size(),
        new FittedScene(
            new Scene((x, y) -> 0, Collections.emptyList(), Collections.emptyList()),
            FitReport.stopped(Stop.NO_DATA)
                .withWarning("No pixel has a value, so nothing was fitted.")));
  }

  private List<Fit> measure(
      List<FittedScene> fitted,
      List<Samples> channels,
      List<String> warnings,
      RegionNumbering numbering) {
    workers.progress(REFINED);
    List<Fit> fits = new ArrayList<>();
    for (int c = 0; c < channels.size(); c++) {
      Samples samples = channels.get(c);
      FittedScene own = fitted.get(c).reporting(report -> report.withWarnings(warnings));
      if (settings.sampling() == Sampling.POINT) {
        Scene scene = own.scene;
        RestrictedSets sets = new RestrictedSets(scene, samples.data, samples.mesh);
        own =
            own.reporting(report -> report.withWarnings(sets.warnings(scene, settings)))
                .with(
                    settings.subsets() == Subsets.ALL
                        ? scene
                        : sets.refit(scene, settings, workers));
      }
      fits.add(new MeasuredFit(own, samples, numbering, settings, workers));
    }
    workers.progress(1);
    return Collections.unmodifiableList(fits);
  }
}
