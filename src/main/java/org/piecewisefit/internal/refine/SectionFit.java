package org.piecewisefit.internal.refine;

import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import org.piecewisefit.internal.geometry.LabelPair;
import org.piecewisefit.internal.geometry.OutlineTracer;
import org.piecewisefit.internal.geometry.Partition;
import org.piecewisefit.internal.grid.Box;
import org.piecewisefit.internal.grid.LabelRuns;
import org.piecewisefit.internal.grid.Labels;
import org.piecewisefit.internal.objective.BorderPrior;
import org.piecewisefit.internal.objective.ForwardModel;
import org.piecewisefit.internal.objective.ImagedPartition;
import org.piecewisefit.internal.objective.Objective;
import org.piecewisefit.internal.objective.Observation;
import org.piecewisefit.internal.objective.PixelWeights;
import org.piecewisefit.internal.objective.WidthLinearisation;
import org.piecewisefit.internal.optics.Psf;
import org.piecewisefit.internal.optimiser.Optimiser;
import org.piecewisefit.internal.optimiser.PieceFits;
import org.piecewisefit.internal.optimiser.SelectorFit;
import org.piecewisefit.internal.piece.PieceFit;
import org.piecewisefit.internal.scene.SceneRegion;
import org.piecewisefit.internal.work.Workers;
import org.piecewisefit.result.Stop;
import org.piecewisefit.settings.Loss;
import org.piecewisefit.settings.Model;
import org.piecewisefit.settings.Settings;

/**
 * Runs the {@link Optimiser} on one section, once in each pass. Between passes it keeps the regions
 * and the chosen smoothing, but no array whose size follows the area.
 */
final class SectionFit {
  /** The most rounds of each pass. The first passes are short, as the background will change. */
  private static final int[] ROUNDS = {3, 6, 10};

  /** A section that stops within this many rounds on a new background needs no further pass. */
  private static final int FEW_ROUNDS = 2;

  /** The length of border over which the start's error counts as one observation, in pixels. */
  private static final double START_CORRELATION = 20;

  final Section section;
  private final Settings settings;
  private final Workers workers;
  private final PieceFits pieces;
  private final Optimiser optimiser;
  private final Map<Integer, SceneRegion> finished = new TreeMap<>();
  private PartitionSnapshot snapshot;
  private Stop stop = Stop.ROUND_LIMIT;
  private Optional<WidthLinearisation> width = Optional.empty();
  private int passes;

  /** Starts from the section's labels. */
  SectionFit(Section section, Settings settings, Workers workers) {
    this.section = section;
    this.settings = settings;
    this.workers = workers;
    Psf psf = section.cluster.psf;
    Partition partition = new Partition(section.labels.pixels());
    snapshot = new PartitionSnapshot(partition, OutlineTracer.trace(partition), psf);
    Map<Integer, Box> bounds = new HashMap<>();
    snapshot.outlines.forEach(
        (label, outline) -> bounds.put(label, psf.bounds(outline).intersect(section.labels.box)));
    pieces = new PieceFits(bounds, section.cluster.finestKnots, settings);
    optimiser =
        new Optimiser(
            Collections.singletonList(pieces),
            section,
            section.clusters.samples,
            settings,
            workers);
  }

  /** The regions as of the last pass. */
  PartitionSnapshot snapshot() {
    return snapshot;
  }

  /** Why the last pass ended. */
  Stop stop() {
    return stop;
  }

  /** The last linearisation in the edge width; none if the blur is not fitted. */
  Optional<WidthLinearisation> width() {
    return width;
  }

  PieceFit pieceFit(int label) {
    return pieces.of(label);
  }

  /** The fit of a border; none if it has no selector. */
  Optional<SelectorFit> selectorFit(LabelPair border) {
    return snapshot.selectors.containsKey(border)
        ? Optional.of(optimiser.selectorFit(border))
        : Optional.empty();
  }

  boolean hasRegions() {
    return !snapshot.outlines.isEmpty();
  }

  boolean needsPass() {
    return finished.isEmpty() && hasRegions();
  }

  /** The result, once no further pass is needed. */
  SectionResult result() {
    double blurWeight = width.map(w -> w.curvature).orElse(1e-9 * snapshot.selectors.size());
    return new SectionResult(section, snapshot, new TreeMap<>(finished), blurWeight);
  }

  /** Runs one pass, with the prior on the edge width centred on the given one, in pixels. */
  void pass(Observation observation, double typicalWidth) {
    ForwardModel model = optimiser.model(restore(), observation);
    Objective even = new Objective(PixelWeights.even(observation), typicalWidth, borderPrior());
    boolean done;
    if (hasBorders()) {
      Objective objective = passes == 0 ? even : even.with(optimiser.weights(model));
      Optimiser.Result result = optimiser.run(model, objective, ROUNDS[passes]);
      pieces.markBordersPlaced();
      model = result.model;
      stop = result.stop;
      width = result.width;
      done = passes > 0 && result.rounds <= FEW_ROUNDS;
    } else {
      pieces.markBordersPlaced();
      model = optimiser.fitTerms(model, even);
      stop = Stop.CONVERGED;
      // With no border, only the clipping of outliers can change in another pass.
      done = settings.loss() == Loss.L2;
    }
    store(model, ++passes == ROUNDS.length || done);
    optimiser.releaseSolvers();
    pieces.releaseSolvers();
  }

  /**
   * Only detected objects have one. Other given outlines are rough, and so is the start of regions.
   */
  private BorderPrior borderPrior() {
    return settings.model() != Model.JUMP
            || !section.clusters.detected.contains(section.cluster.number)
        ? BorderPrior.NONE
        : new BorderPrior(
            section.labels.pixels(),
            1 / (START_CORRELATION * Math.pow(section.cluster.uncertainty, 2)));
  }

  /** The regions of the snapshot, without any part that has become too small. */
  private ImagedPartition restore() {
    double leastArea = passes > 0 ? section.clusters.leastArea : 0;
    LabelRuns labels =
        leastArea > 0 ? snapshot.labels.withoutSmallParts(leastArea, workers) : snapshot.labels;
    Partition partition = new Partition(labels.pixels(), snapshot.selectors);
    return labels == snapshot.labels
        ? new ImagedPartition(partition, snapshot.outlines, snapshot.psf, workers)
        : new ImagedPartition(partition, snapshot.psf, workers);
  }

  private void store(ForwardModel model, boolean last) {
    ImagedPartition regions = model.regions();
    if (last && !regions.psf.integratesArea()) {
      Partition relabelled = regions.partition.relabelled(PointRelabeller.labels(model, section));
      snapshot = new PartitionSnapshot(relabelled, OutlineTracer.trace(relabelled), regions.psf);
    } else {
      snapshot = new PartitionSnapshot(regions.partition, regions.outlines, regions.psf);
    }
    if (last) {
      snapshot.outlines.keySet().forEach(k -> finished.put(k, StandardErrors.of(this, k, model)));
    }
  }

  /** False if the section lies within one region. */
  private boolean hasBorders() {
    return snapshot.outlines.values().stream()
        .flatMap(outline -> outline.rings.stream().flatMap(List::stream))
        .anyMatch(vertex -> vertex.neighbour != Labels.NONE);
  }
}
