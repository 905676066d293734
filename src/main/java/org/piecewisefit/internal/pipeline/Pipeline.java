package org.piecewisefit.internal.pipeline;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import org.piecewisefit.internal.core.image.Box;
import org.piecewisefit.internal.core.image.LabelRuns;
import org.piecewisefit.internal.core.image.Labels;
import org.piecewisefit.internal.core.image.Samples;
import org.piecewisefit.internal.core.scene.FittedScene;
import org.piecewisefit.internal.core.scene.Scene;
import org.piecewisefit.internal.core.threads.Workers;
import org.piecewisefit.internal.detect.Typical;
import org.piecewisefit.internal.detect.network.Network;
import org.piecewisefit.internal.detect.network.NetworkDetector;
import org.piecewisefit.internal.measure.plane.MeasuredFit;
import org.piecewisefit.result.Flag;
import org.piecewisefit.result.ScatteredFit;
import org.piecewisefit.settings.Monitor;
import org.piecewisefit.settings.Settings;
import org.piecewisefit.settings.Subsets;

/** Runs one input through the stages: prepare the channels, solve, and measure. */
public final class Pipeline {
  private final Settings settings;
  private final Workers workers;
  private final FitPlan plan;

  /** For the red, green and blue of one image, their weights in its grey value. */
  private final Optional<double[]> colourWeights;

  public Pipeline(Settings settings, Workers workers) {
    this(settings, Optional.empty(), Optional.empty(), workers);
  }

  /**
   * Prepares.
   *
   * @param colourWeights with these, each list of fits begins with a further one: that of the
   *     channels' weighted sum
   * @param known the typical object of a slide, for one of its tiles
   */
  public Pipeline(
      Settings settings,
      Optional<double[]> colourWeights,
      Optional<Typical> known,
      Workers workers) {
    this.colourWeights = colourWeights;
    this.settings = settings;
    this.workers = workers;
    plan = new FitPlan(settings, known, workers);
  }

  /**
   * Throws the {@code IllegalArgumentException} that a fit would, if its settings suit no input of
   * some kind.
   */
  public static void check(Settings settings, int channels, boolean hasStart, boolean isVolume) {
    try (Workers workers = new Workers(1, Monitor.NONE)) {
      FitPlan plan = new FitPlan(settings, workers);
      plan.requireChannels(channels);
      if (isVolume) {
        plan.requireVolume();
      } else if (hasStart) {
        plan.requireGivenStart();
      }
    }
  }

  /** Detects the regions that some channels share, and returns the fit of each channel. */
  private List<MeasuredFit> fit(List<Samples> read, StartSource source) {
    Channels channels = prepare(read);
    return measure(solve(channels.all, source), channels.all, channels.warnings);
  }

  /**
   * Fits selected pixels. Objects are detected and refined together with the surroundings, and are
   * then cut to the selection, so they come out as in the whole image. A selection in which that
   * finds no border is fitted alone, as are regions that fill the image.
   *
   * @param surroundings the same channels, with the pixels round the selection too
   */
  public List<MeasuredFit> fit(
      List<Samples> selected, Optional<List<Samples>> surroundings, StartSource source) {
    if (!plan.hasBackground || !plan.refines || !surroundings.isPresent()) {
      return fit(selected, source);
    }
    Channels wide = prepare(surroundings.get());
    List<Samples> within = new ArrayList<>();
    wide.all.forEach(channel -> within.add(channel.within(selected.get(0))));
    if (within.get(0).count == 0) {
      return fit(selected, source);
    }
    DetectedStart start = source.of(() -> plan.detect(wide.all));
    if (!start.hasBorderIn(within.get(0).bridged)) {
      return fit(selected, StartSource.DETECTOR);
    }
    Box near = within.get(0).bounds().grow(Inputs.SURROUNDINGS).intersect(start.labels().box);
    wide.all.replaceAll(channel -> channel.on(near));
    boolean lacksPixels = within.get(0).count < selected.get(0).count;
    return measure(
        solve(wide.all, unused -> start.on(near)),
        within,
        lacksPixels ? wide.warnings : Collections.emptyList());
  }

  /**
   * Adds to a survey what the automatic choices would be. A lesson has made those of a taught
   * detector.
   */
  public void survey(List<Samples> read, Survey survey) {
    if (!plan.refines || Network.of(settings).isTaught()) {
      return;
    }
    List<Samples> channels = prepare(read).all;
    if (channels.get(0).count > 0 && plan.hasBackground) {
      survey.add(plan.detect(channels));
    } else if (channels.get(0).count > 0) {
      survey.add(plan.border(channels));
    }
  }

  /** Fits scattered points. */
  public ScatteredFit fit(double[] x, double[] y, double[] values) {
    PointGrid grid = new PointGrid(x, y, values, settings.grid());
    List<Samples> samples =
        Collections.singletonList(Channels.prepare(grid.samples(), settings, workers));
    Solution solution = solve(samples, StartSource.DETECTOR);
    if (grid.isIrregular()) {
      samples =
          Collections.singletonList(grid.centred(samples.get(0), solution.scenes.get(0).scene));
      solution = solve(samples, StartSource.DETECTOR);
    }
    return new GriddedFit(measure(solution, samples, Collections.emptyList()).get(0), grid);
  }

  /** Fits regions that are given as labels above zero. Each keeps its label as its number. */
  public List<MeasuredFit> refine(List<Samples> read, LabelRuns given) {
    return fitGiven(read, given, EdgeSolver::solve);
  }

  /**
   * Fits the outlines of an earlier fit, and some with given numbers that the user drew. Those are
   * only smoothed, and are not moved to any edge.
   */
  public List<MeasuredFit> addDrawn(List<Samples> read, LabelRuns given, Set<Integer> drawn) {
    return fitGiven(
        read,
        given,
        (solver, labels, numbers) ->
            solver.keep(
                labels, numbers, k -> drawn.contains(numbers[k - 1]), Flag.DRAWN, Double.NaN));
  }

  /**
   * Fits the outlines of an earlier fit, and some rough ones with given numbers. It is quicker than
   * {@link #refine}, since it detects nothing.
   */
  public List<MeasuredFit> addRough(List<Samples> read, LabelRuns given, Set<Integer> rough) {
    return fitGiven(
        read,
        given,
        (solver, labels, numbers) ->
            solver.add(labels, numbers, k -> rough.contains(numbers[k - 1])));
  }

  private List<MeasuredFit> fitGiven(List<Samples> read, LabelRuns given, GivenSolver solve) {
    plan.requireGivenStart();
    Channels channels = prepare(read);
    Samples first = channels.all.get(0);
    LabelRuns seen =
        LabelRuns.of(given.box, strip -> given.on(strip).within(first.bridged), workers);
    int[] numbers = seen.distinct();
    if (numbers.length == 0) {
      channels.warnings.add("No outline of the start lies in the fitted area.");
    }
    LabelRuns labels = seen.map(k -> k > 0 ? Arrays.binarySearch(numbers, k) + 1 : k);
    EdgeSolver solver = new EdgeSolver(plan, channels.all, settings, workers);
    Solution solution =
        first.count == 0
            ? Solution.noData(read.size(), settings)
            : solve.solve(solver, labels, numbers);
    return measure(solution, channels.all, channels.warnings);
  }

  /** See {@link NetworkDetector#objectAt}. */
  public Optional<Labels> objectAt(List<Samples> channels, int x, int y, Labels taken) {
    return new NetworkDetector(Network.of(settings))
        .objectAt(channels, x, y, taken, settings, workers);
  }

  private Channels prepare(List<Samples> read) {
    plan.requireChannels(read.size());
    return new Channels(read, settings, workers);
  }

  private Solution solve(List<Samples> channels, StartSource source) {
    if (channels.get(0).count == 0) {
      return Solution.noData(channels.size(), settings);
    }
    return plan.refines
        ? new EdgeSolver(plan, channels, settings, workers)
            .solve(source.of(() -> plan.detect(channels)))
        : new Solution(plan.solveWithoutStart(channels.get(0)), settings);
  }

  private List<MeasuredFit> measure(
      Solution solution, List<Samples> channels, List<String> warnings) {
    workers.progress(EdgeSolver.REFINED);
    List<Samples> measured = new ArrayList<>(channels);
    List<FittedScene> scenes = new ArrayList<>(solution.scenes);
    if (colourWeights.isPresent()) {
      MixedColours grey = new MixedColours(colourWeights.get(), channels, solution.scenes);
      measured.add(0, grey.samples);
      scenes.add(0, grey.fitted);
    }
    List<MeasuredFit> fits = new ArrayList<>();
    for (int c = 0; c < measured.size(); c++) {
      Samples samples = measured.get(c);
      FittedScene fitted = scenes.get(c).reporting(report -> report.withWarnings(warnings));
      fits.add(
          new MeasuredFit(
              plan.hasPoints ? restrict(fitted, samples) : fitted,
              samples,
              solution.numbering,
              settings,
              workers));
    }
    workers.progress(1);
    return fits;
  }

  /** Checks the paper's restricted sets of point samples, and fits the pieces to them if asked. */
  private FittedScene restrict(FittedScene fitted, Samples samples) {
    Scene scene = fitted.scene;
    RestrictedSets sets = new RestrictedSets(scene, samples.data, samples.mesh);
    return fitted
        .reporting(report -> report.withWarnings(sets.warnings(scene, settings)))
        .with(settings.subsets() == Subsets.ALL ? scene : sets.refit(scene, settings, workers));
  }

  /**
   * One of the ways in which an {@link EdgeSolver} fits labels that run from 1, and that have the
   * given numbers.
   */
  private interface GivenSolver {
    Solution solve(EdgeSolver solver, LabelRuns labels, int[] numbers);
  }
}
