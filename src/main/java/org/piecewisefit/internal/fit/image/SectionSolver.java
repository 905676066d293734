package org.piecewisefit.internal.fit.image;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.SortedMap;
import java.util.TreeMap;
import org.piecewisefit.internal.core.geometry.LabelPair;
import org.piecewisefit.internal.core.geometry.OutlineTracer;
import org.piecewisefit.internal.core.geometry.Partition;
import org.piecewisefit.internal.core.image.LabelRuns;
import org.piecewisefit.internal.core.image.Samples;
import org.piecewisefit.internal.core.scene.SceneRegion;
import org.piecewisefit.internal.core.threads.Workers;
import org.piecewisefit.internal.fit.objective.BorderPrior;
import org.piecewisefit.internal.fit.objective.ChannelModel;
import org.piecewisefit.internal.fit.objective.ForwardModel;
import org.piecewisefit.internal.fit.objective.ImagedPartition;
import org.piecewisefit.internal.fit.objective.Objective;
import org.piecewisefit.internal.fit.objective.Observation;
import org.piecewisefit.internal.fit.objective.PixelWeights;
import org.piecewisefit.internal.fit.section.BorderFit;
import org.piecewisefit.internal.fit.section.ChannelFit;
import org.piecewisefit.internal.fit.section.CornerSearch;
import org.piecewisefit.internal.fit.section.SectionProblem;
import org.piecewisefit.internal.fit.start.Leftovers;
import org.piecewisefit.internal.fit.start.SmoothedBorders;
import org.piecewisefit.result.Stop;
import org.piecewisefit.settings.Border;
import org.piecewisefit.settings.Loss;
import org.piecewisefit.settings.Model;
import org.piecewisefit.settings.Sampling;
import org.piecewisefit.settings.Settings;

/**
 * Runs the {@link SectionProblem} on one section, once in each pass. Between passes it keeps the
 * regions and the chosen smoothing, but no array whose size follows the area.
 */
final class SectionSolver {
  /** The most rounds of each pass. The first passes are short, as the background will change. */
  private static final int[] ROUNDS = {3, 6, 10};

  /**
   * Under a wide blur the fit converges slowly. That is worth so many rounds in the last pass, if
   * the residual's inflation is that of white noise.
   */
  private static final int PATIENT_ROUNDS = 40;

  private static final double WHITE = 1.5;

  /** The length of border over which the start's error counts as one observation, in pixels. */
  private static final double START_CORRELATION = 20;

  /** The area below which a part that has come off its region is dropped, in square edge widths. */
  private static final double FRAGMENT = 64;

  final Section section;
  final List<SectionChannel> channels = new ArrayList<>();

  private final Settings settings;
  private final Workers workers;
  private final SectionProblem problem;

  /** By label, the finished region in each channel. */
  private final SortedMap<Integer, List<SceneRegion>> finished = new TreeMap<>();

  /** By label, the area after the first pass. */
  private final Map<Integer, Double> firstAreas = new HashMap<>();

  private PartitionSnapshot snapshot;
  private Stop stop = Stop.ROUND_LIMIT;
  private int passes;

  /** Starts from the section's labels. */
  SectionSolver(Section section, List<Samples> samples, Settings settings, Workers workers) {
    this.section = section;
    this.settings = settings;
    this.workers = workers;
    Partition partition =
        section.clusters.start.frozen.isEmpty()
            ? new Partition(section.labels.pixels())
            : SmoothedBorders.of(section.labels, section::isFrozen);
    snapshot = new PartitionSnapshot(partition, OutlineTracer.trace(partition));
    List<ChannelFit> fits = new ArrayList<>();
    for (Samples own : samples) {
      SectionChannel channel = new SectionChannel(section, snapshot.outlines, own, settings);
      channels.add(channel);
      fits.add(channel.fit);
    }
    problem = new SectionProblem(fits, section, samples.get(0).mesh, settings, workers);
  }

  /** The regions as of the last pass. */
  PartitionSnapshot snapshot() {
    return snapshot;
  }

  /** Why the last pass ended. */
  Stop stop() {
    return stop;
  }

  /** The fit of a border; none if it is frozen or has no selector. */
  Optional<BorderFit> borderFit(LabelPair border) {
    return snapshot.selectors.containsKey(border) && !section.isFrozen(border)
        ? Optional.of(problem.borderFit(border))
        : Optional.empty();
  }

  boolean hasRegions() {
    return !snapshot.outlines.isEmpty();
  }

  boolean needsPass() {
    return finished.isEmpty() && hasRegions();
  }

  /** The result in one channel, once no further pass is needed. */
  SectionResult result(int channel) {
    SectionChannel own = channels.get(channel);
    double blurWeight = own.width().map(w -> w.hessian).orElse(1e-9 * snapshot.selectors.size());
    SortedMap<Integer, SceneRegion> regions = new TreeMap<>();
    finished.forEach((label, all) -> regions.put(label, all.get(channel)));
    return new SectionResult(section, snapshot, own.psf(), regions, blurWeight);
  }

  /**
   * Runs one pass.
   *
   * @param typicalWidths by channel, the centre of the prior on the edge width, in pixels
   */
  void pass(List<Observation> observations, double[] typicalWidths) {
    List<ChannelModel> models = restore(observations, typicalWidths);
    // A section with no background has nothing to wait for once the typical blur is known.
    boolean isAlone = ++passes == 2 && !section.clusters.hasBackground;
    boolean last = isAlone || passes == ROUNDS.length;
    if (hasBorders()) {
      for (int c = 0; c < models.size() && passes > 1; c++) {
        models.set(c, channels.get(c).fit.reweighted(models.get(c)));
      }
      SectionProblem.Result result = problem.minimise(models, rounds(isAlone, models.get(0)));
      channels.forEach(channel -> channel.pieces.markBordersPlaced());
      last |= passes > 1 && result.stop != Stop.ROUND_LIMIT;
      if (last && settings.corners() && settings.sampling() == Sampling.AREA) {
        result = CornerSearch.run(problem, result, settings);
      }
      models = result.channels;
      stop = result.stop;
      for (int c = 0; c < models.size(); c++) {
        channels
            .get(c)
            .setBlur(
                models.get(c).model.regions().psf,
                result.widths.isEmpty() ? Optional.empty() : Optional.of(result.widths.get(c)));
      }
    } else {
      for (int c = 0; c < models.size(); c++) {
        channels.get(c).pieces.markBordersPlaced();
        models.set(c, channels.get(c).fit.fitTerms(models.get(c), workers));
      }
      stop = Stop.CONVERGED;
      // With no border, only the clipping of outliers can change in another pass.
      last |= settings.loss() == Loss.L2;
    }
    store(models, last);
    problem.release();
    channels.forEach(SectionChannel::releaseSolvers);
  }

  private int rounds(boolean isAlone, ChannelModel model) {
    int usual = isAlone ? ROUNDS[1] + ROUNDS[2] : ROUNDS[passes - 1];
    return passes == ROUNDS.length && model.objective.inflation < WHITE ? PATIENT_ROUNDS : usual;
  }

  /**
   * A prior that keeps each border near its start. It is used only where the start is reliable: for
   * objects and lines that are not rough outlines from the user.
   */
  private BorderPrior borderPrior() {
    boolean placed = settings.model() == Model.JUMP || settings.border() == Border.LINE;
    return placed
        ? new BorderPrior(
            section.labels.pixels(),
            section.clusters.start.nearness,
            1 / (START_CORRELATION * Math.pow(section.cluster.uncertainty, 2)),
            section.clusters.rimShift)
        : BorderPrior.NONE;
  }

  /** The models of the snapshot, with even weights. */
  private List<ChannelModel> restore(List<Observation> observations, double[] typicalWidths) {
    Partition partition = snapshot.partition();
    BorderPrior prior = borderPrior();
    List<ChannelModel> models = new ArrayList<>();
    for (int c = 0; c < channels.size(); c++) {
      ImagedPartition regions =
          new ImagedPartition(partition, snapshot.outlines, channels.get(c).psf(), workers);
      models.add(
          new ChannelModel(
              channels.get(c).fit.model(regions, observations.get(c)),
              new Objective(PixelWeights.even(observations.get(c)), typicalWidths[c], prior)));
    }
    return models;
  }

  private void store(List<ChannelModel> models, boolean last) {

    ForwardModel first = models.get(0).model;
    ImagedPartition regions = first.regions();
    if (last && !regions.psf.integratesArea()) {
      Partition relabelled = regions.partition.relabelled(PointRelabeller.labels(first, section));
      snapshot = new PartitionSnapshot(relabelled, OutlineTracer.trace(relabelled));
    } else {
      snapshot = new PartitionSnapshot(regions.partition, regions.outlines);
    }
    dropSmallParts(last);
    if (passes == 1) {
      snapshot.outlines.forEach((k, outline) -> firstAreas.put(k, outline.area()));
    }
    if (last) {
      snapshot.outlines.forEach(
          (k, outline) -> {
            // An outline that has not converged may move as far again as it has since the first
            // pass.
            double drift =
                stop == Stop.CONVERGED
                    ? 0
                    : outline.area() - firstAreas.getOrDefault(k, outline.area());
            finished.put(k, StandardErrors.of(this, k, models, drift));
          });
    }
  }

  /**
   * Gives any part that has become too small, or has come off its region, to the regions around it.
   * Objects lose their {@link Leftovers} at the end.
   */
  private void dropSmallParts(boolean last) {
    double least = section.clusters.leastArea;
    LabelRuns labels = snapshot.labels;
    if (least > 0) {
      labels =
          labels
              .withoutSmallParts(least, workers)
              .withoutFragments(FRAGMENT * Math.pow(channels.get(0).psf().width(), 2), workers);
    } else if (last && section.clusters.hasBackground && settings.sampling() == Sampling.AREA) {
      // An outline that is only smoothed keeps all its parts.
      LabelRuns start = section.labels.map(k -> section.clusters.isFrozen(k) ? 0 : k);
      labels = Leftovers.remove(labels, start, workers);
    }
    if (labels != snapshot.labels) {
      Partition partition = new Partition(labels.pixels(), snapshot.selectors);
      snapshot = new PartitionSnapshot(partition, OutlineTracer.trace(partition));
    }
  }

  /**
   * False if the section lies within one region, or if neither its borders nor its blur may change.
   */
  private boolean hasBorders() {
    boolean isFixed =
        settings.blur().isPresent()
            && snapshot.outlines.keySet().stream().allMatch(section.clusters::isFrozen);
    return !isFixed
        && snapshot.outlines.values().stream().anyMatch(outline -> !outline.neighbours().isEmpty());
  }
}
