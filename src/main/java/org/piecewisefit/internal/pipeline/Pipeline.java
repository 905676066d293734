package org.piecewisefit.internal.pipeline;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;
import org.piecewisefit.internal.crease.CreaseFit;
import org.piecewisefit.internal.crease.CreaseStart;
import org.piecewisefit.internal.detect.EdgeProfiles;
import org.piecewisefit.internal.detect.ObjectDetector;
import org.piecewisefit.internal.evolution.EvolutionFit;
import org.piecewisefit.internal.grid.LabelRuns;
import org.piecewisefit.internal.grid.Padding;
import org.piecewisefit.internal.grid.Samples;
import org.piecewisefit.internal.measure.MeasuredFit;
import org.piecewisefit.internal.measure.RegionNumbering;
import org.piecewisefit.internal.refine.Refiner;
import org.piecewisefit.internal.scene.Detection;
import org.piecewisefit.internal.scene.EdgeEstimate;
import org.piecewisefit.internal.scene.FitReport;
import org.piecewisefit.internal.scene.FittedScene;
import org.piecewisefit.internal.scene.InitialRegions;
import org.piecewisefit.internal.scene.Scene;
import org.piecewisefit.internal.start.OutlineSnapper;
import org.piecewisefit.internal.start.RegionDetector;
import org.piecewisefit.internal.work.Workers;
import org.piecewisefit.result.Fit;
import org.piecewisefit.result.ScatteredFit;
import org.piecewisefit.result.Stop;
import org.piecewisefit.settings.Envelope;
import org.piecewisefit.settings.Loss;
import org.piecewisefit.settings.Model;
import org.piecewisefit.settings.Sampling;
import org.piecewisefit.settings.Settings;
import org.piecewisefit.settings.Solver;
import org.piecewisefit.settings.Subsets;

/** Runs one input through the stages that the settings call for: start, solver and measurement. */
public final class Pipeline {
  /** The shares of the time that have passed after the start and after the refinement. */
  private static final double STARTED = 0.35;

  public static final double REFINED = 0.95;

  /** The first estimate of the blur for outlines that were given, in pixels. */
  private static final double GIVEN_BLUR = 1.5;

  private final Settings settings;
  private final Workers workers;

  public Pipeline(Settings settings, Workers workers) {
    this.settings = settings;
    this.workers = workers;
  }

  /** Detects the regions, and fits them. */
  public Fit fit(Samples read) {
    Samples recorded = withoutPadding(read);
    List<String> warnings = paddingWarnings(read.count - recorded.count);
    Samples samples = prepare(recorded);
    return measure(
        solve(samples).reporting(report -> report.withWarnings(warnings)),
        samples,
        RegionNumbering.found(settings));
  }

  /** Fits scattered points. */
  public ScatteredFit fit(double[] x, double[] y, double[] values) {
    PointGrid grid = new PointGrid(x, y, values, settings.grid());
    Samples samples = prepare(grid.samples());
    FittedScene fitted = solve(samples);
    if (grid.isIrregular()) {
      samples = grid.centred(samples, fitted.scene);
      fitted = solve(samples);
    }
    return new GriddedFit(measure(fitted, samples, RegionNumbering.found(settings)), grid);
  }

  /** Fits regions that are given as labels above zero. Each keeps its label as its number. */
  public Fit refine(Samples read, LabelRuns given) {
    if (settings.model() == Model.CREASE
        || settings.solver() == Solver.EVOLUTION
        || settings.split()) {
      throw new IllegalArgumentException(
          "given outlines cannot be refined with the model crease, the solver evolution or split");
    }
    Samples recorded = withoutPadding(read);
    List<String> warnings = paddingWarnings(read.count - recorded.count);
    Samples samples = prepare(recorded);
    LabelRuns seen =
        LabelRuns.of(given.box, strip -> given.on(strip).within(samples.bridged), workers);
    IntStream.Builder all = IntStream.builder();
    seen.forEach(seen.box, (y, from, to, label) -> all.add(label));
    int[] numbers = all.build().filter(label -> label > 0).distinct().sorted().toArray();
    LabelRuns labels = seen.map(k -> k > 0 ? Arrays.binarySearch(numbers, k) + 1 : k);
    Samples masked = samples;
    LabelRuns outlines = labels;
    Set<Integer> agreed = Collections.emptySet();
    if (settings.model() == Model.JUMP) {
      LabelRuns found =
          ObjectDetector.detect(samples, settings.toBuilder().split(true).build(), workers)
              .regions
              .labels;
      masked = UnlistedObjectMask.apply(samples, found, labels, workers);
      AgreedOutlines matched = new AgreedOutlines(labels, found, workers);
      outlines = matched.labels;
      agreed = matched.agreed;
    } else {
      labels = labels.filled();
      outlines = labels;
    }
    FittedScene fitted =
        samples.count > 0 ? refine(masked, outlines, agreed, Collections.emptySet()) : noData();
    Set<Integer> frozen = EdgelessRegions.of(fitted.scene, labels, samples, workers);
    if (!frozen.isEmpty()) {
      fitted = refine(masked, outlines, agreed, frozen);
    }
    if (numbers.length == 0) {
      warnings.add("No outline of the start lies in the fitted area.");
    }
    return measure(
        fitted.reporting(report -> report.withWarnings(warnings)),
        samples,
        RegionNumbering.given(numbers, frozen, settings));
  }

  /**
   * Refines given outlines.
   *
   * @param detected the labels whose outlines are the detector's, and are not rough
   */
  private FittedScene refine(
      Samples samples, LabelRuns labels, Set<Integer> detected, Set<Integer> frozen) {
    Set<Integer> placed = new HashSet<>(detected);
    placed.addAll(frozen);
    LabelRuns snapped = OutlineSnapper.snap(labels, samples, placed, workers);
    List<EdgeEstimate> edges =
        detected.isEmpty()
            ? Collections.emptyList()
            : EdgeProfiles.measure(snapped, samples, workers);
    EdgeEstimate rough = new EdgeEstimate(GIVEN_BLUR, 1);
    InitialRegions start =
        InitialRegions.given(
            snapped, k -> detected.contains(k) ? edges.get(k - 1) : rough, detected, frozen);
    return Refiner.refine(samples, start, settings, workers, REFINED);
  }

  private Samples withoutPadding(Samples samples) {
    return settings.keepPadding() ? samples : Padding.remove(samples);
  }

  private static List<String> paddingWarnings(int pixels) {
    List<String> warnings = new ArrayList<>();
    if (pixels > 0) {
      warnings.add(
          pixels
              + " pixels look like constant padding, seams or a data bar, and were left out as missing"
              + " data. To fit them too, set keep-padding.");
    }
    return warnings;
  }

  private Samples prepare(Samples samples) {
    return settings.loss() == Loss.L1 ? samples.despeckled(workers) : samples;
  }

  private FittedScene solve(Samples samples) {
    if (samples.count == 0) {
      return noData();
    } else if (settings.solver() == Solver.EVOLUTION) {
      return evolve(samples);
    } else if (settings.model() == Model.CREASE) {
      return CreaseFit.fit(samples, settings, workers);
    }
    Detection detection =
        settings.model() == Model.JUMP
            ? ObjectDetector.detect(samples, settings, workers)
            : RegionDetector.detect(samples, settings, workers);
    workers.progress(STARTED);
    return Refiner.refine(samples, detection.regions, settings, workers, REFINED)
        .reporting(report -> report.withDetection(detection.polarity, detection.minJump));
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

  private static FittedScene noData() {
    return new FittedScene(
        new Scene((x, y) -> 0, Collections.emptyList(), Collections.emptyList()),
        FitReport.stopped(Stop.NO_DATA)
            .withWarning("No pixel has a value, so nothing was fitted."));
  }

  private Fit measure(FittedScene fitted, Samples samples, RegionNumbering numbering) {
    workers.progress(REFINED);
    Scene scene = fitted.scene;
    FitReport report = fitted.report;
    if (settings.sampling() == Sampling.POINT) {
      RestrictedSets sets = new RestrictedSets(scene, samples.data, samples.mesh);
      report = report.withWarnings(sets.warnings(scene, settings));
      scene = settings.subsets() == Subsets.ALL ? scene : sets.refit(scene, settings, workers);
    }
    Fit fit =
        new MeasuredFit(new FittedScene(scene, report), samples, numbering, settings, workers);
    workers.progress(1);
    return fit;
  }
}
