package org.piecewisefit.internal.pipeline;

import java.util.Arrays;
import java.util.Collections;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.IntStream;
import org.piecewisefit.internal.crease.CreaseFit;
import org.piecewisefit.internal.crease.CreaseStart;
import org.piecewisefit.internal.evolution.EvolutionFit;
import org.piecewisefit.internal.grid.Runs;
import org.piecewisefit.internal.grid.Samples;
import org.piecewisefit.internal.measure.MeasuredFit;
import org.piecewisefit.internal.measure.Numbering;
import org.piecewisefit.internal.model.Findings;
import org.piecewisefit.internal.model.Scene;
import org.piecewisefit.internal.model.Start;
import org.piecewisefit.internal.refine.Refiner;
import org.piecewisefit.internal.start.Snapper;
import org.piecewisefit.internal.start.Splitter;
import org.piecewisefit.internal.start.Starter;
import org.piecewisefit.internal.work.Workers;
import org.piecewisefit.result.Fit;
import org.piecewisefit.result.ScatteredFit;
import org.piecewisefit.settings.Loss;
import org.piecewisefit.settings.Model;
import org.piecewisefit.settings.Sampling;
import org.piecewisefit.settings.Settings;
import org.piecewisefit.settings.Solver;
import org.piecewisefit.settings.Subsets;

/** One fit, through the stages that its settings call for. */
public final class Pipeline {
  /** The shares of the time that are gone after the start and after the refinement. */
  private static final double STARTED = 0.25;

  public static final double REFINED = 0.95;

  /** The first estimate of the blur for outlines that were given, in pixels. */
  private static final double GIVEN_BLUR = 1.5;

  private final Settings settings;
  private final Workers workers;
  private final Findings findings = new Findings();

  public Pipeline(Settings settings, Workers workers) {
    this.settings = settings;
    this.workers = workers;
  }

  /** Finds the regions, and fits them. */
  public Fit fit(Samples read) {
    Samples samples = robust(read);
    return finish(scene(samples), samples, found());
  }

  /** Fits scattered points. */
  public ScatteredFit fit(double[] x, double[] y, double[] values) {
    Lattice lattice = new Lattice(x, y, values, settings.grid());
    Samples samples = robust(lattice.samples());
    Scene scene = scene(samples);
    if (lattice.isIrregular()) {
      samples = lattice.centred(samples, scene);
      scene = scene(samples);
    }
    return new PlacedFit(finish(scene, samples, found()), lattice);
  }

  /** Fits regions that are given as labels above zero. Each keeps its label as its number. */
  public Fit refine(Samples read, Runs given) {
    if (settings.model() == Model.CREASE
        || settings.solver() == Solver.EVOLUTION
        || settings.split()) {
      throw new IllegalArgumentException("a start goes with none of crease, evolution and split");
    }
    Samples samples = robust(read);
    Runs seen = Runs.of(given.box, strip -> given.on(strip).within(samples.bridged), workers);
    IntStream.Builder all = IntStream.builder();
    seen.forEach(seen.box, (y, from, to, label) -> all.add(label));
    int[] numbers = all.build().filter(label -> label > 0).distinct().sorted().toArray();
    Runs labels = seen.map(label -> label > 0 ? Arrays.binarySearch(numbers, label) + 1 : label);
    Samples own = samples;
    if (settings.model() == Model.JUMP) {
      Runs found = Starter.find(samples, settings, workers, new Findings()).labels;
      own = Strangers.leaveOut(samples, found, labels, workers);
    } else {
      labels = labels.filled();
    }
    Set<Integer> frozen = new TreeSet<>();
    Scene scene = samples.count > 0 ? refine(own, labels, frozen) : nothing();
    if (frozen.addAll(Edgeless.of(scene, labels, samples, workers))) {
      scene = refine(own, labels, frozen);
    }
    if (numbers.length == 0) {
      findings.warnings.add("No outline of the start lies in what was fitted.");
    }
    return finish(scene, samples, Numbering.given(numbers, frozen, settings.minSize()));
  }

  private Scene refine(Samples samples, Runs labels, Set<Integer> frozen) {
    Start start = Start.given(Snapper.snap(labels, samples, frozen, workers), GIVEN_BLUR, frozen);
    return new Refiner(samples, start, settings, workers).run(REFINED, findings);
  }

  private Samples robust(Samples samples) {
    return settings.loss() == Loss.L1 ? samples.despeckled(workers) : samples;
  }

  private Numbering found() {
    return Numbering.found(settings.model() == Model.JUMP ? settings.minSize() : 0);
  }

  private Scene scene(Samples samples) {
    if (samples.count == 0) {
      return nothing();
    } else if (settings.solver() == Solver.EVOLUTION) {
      return EvolutionFit.fit(samples, evolvingRegions(samples), settings, workers, findings);
    } else if (settings.model() == Model.CREASE) {
      return CreaseFit.fit(samples, settings, workers, findings);
    }
    Start start = Starter.find(samples, settings, workers, findings);
    workers.progress(STARTED);
    if (settings.split() && settings.model() == Model.JUMP) {
      Runs lobes = Splitter.split(start.labels, samples.bridged, settings.minSize(), workers);
      start = new Start(lobes, start.blur, start.coarseness);
    }
    return new Refiner(samples, start, settings, workers).run(REFINED, findings);
  }

  /** The paper is told what kind of crease it has; here the usual start says, if need be. */
  private int evolvingRegions(Samples samples) {
    if (settings.model() != Model.CREASE) {
      return settings.model() == Model.JUMP ? 2 : 3;
    }
    CreaseStart start = new CreaseStart(samples.bridged, samples, settings, workers);
    findings.envelope = start.envelope;
    return settings
        .surfaces()
        .orElse(Arrays.stream(start.labels.areas()).filter(area -> area > 0).count() > 2 ? 3 : 2);
  }

  private Scene nothing() {
    findings.warnings.add("No pixel has a value, so nothing was fitted.");
    return new Scene((x, y) -> 0, Collections.emptyList(), Collections.emptyList());
  }

  private Fit finish(Scene fitted, Samples samples, Numbering numbering) {
    workers.progress(REFINED);
    Scene scene = fitted;
    if (settings.sampling() == Sampling.POINT) {
      Restriction sets = new Restriction(scene, samples.data, samples.mesh);
      sets.check(scene, settings, findings);
      scene = settings.subsets() == Subsets.ALL ? scene : sets.refit(scene, settings, workers);
    }
    Fit fit = new MeasuredFit(scene, samples, numbering, findings, workers);
    findings.noise = settings.noise().orElse(findings.noise);
    if (settings.model() == Model.THREE_CORNER && fit.junctions().size() != 1) {
      findings.warnings.add(
          "A 3-corner has one junction, but "
              + fit.junctions().size()
              + " were found: select the part of the image around one, or fit regions.");
    }
    workers.progress(1);
    return fit;
  }
}
