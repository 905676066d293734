package org.piecewisefit.internal.optimiser;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.SortedMap;
import java.util.TreeMap;
import org.piecewisefit.internal.geometry.LabelPair;
import org.piecewisefit.internal.geometry.Partition;
import org.piecewisefit.internal.geometry.Selector;
import org.piecewisefit.internal.objective.BorderLinearisation;
import org.piecewisefit.internal.objective.ForwardModel;
import org.piecewisefit.internal.objective.ImagedPartition;
import org.piecewisefit.internal.objective.Objective;
import org.piecewisefit.internal.objective.SegmentLinearisation;
import org.piecewisefit.internal.objective.WidthLinearisation;
import org.piecewisefit.internal.optics.Psf;
import org.piecewisefit.internal.work.Workers;
import org.piecewisefit.settings.Settings;

/**
 * Takes Levenberg-Marquardt steps for the borders and the blur of one section, with the terms and
 * the pixels' weights fixed.
 *
 * <p>A step is accepted if the objective changes about as the linearisation predicts. Otherwise the
 * damping is raised and the step is tried again. The damping carries over to the next call.
 */
final class LevenbergMarquardt {
  /** A step is negligible if the borders move by less than this root mean square, in pixels. */
  private static final double NEGLIGIBLE_MOVE = 0.004;

  /** It is also negligible below this chi-square per parameter: a fifth of a standard error. */
  private static final double NEGLIGIBLE_CHI_SQUARE = 0.04;

  /** While the smoothing of a border still changes, only this share of either is negligible. */
  private static final double WHILE_UNSETTLED = 0.06;

  /** The damping from which no shorter step is tried. */
  private static final double MOST_DAMPING = 30;

  private final Constraints constraints;
  private final Settings settings;
  private final Workers workers;
  private final Map<LabelPair, SelectorFit> selectorFits = new HashMap<>();
  private double damping;

  LevenbergMarquardt(Constraints constraints, Settings settings, Workers workers) {
    this.constraints = constraints;
    this.settings = settings;
    this.workers = workers;
  }

  /** The fit of a border that has had a selector. */
  SelectorFit selectorFit(LabelPair border) {
    return selectorFits.get(border);
  }

  void releaseSolvers() {
    selectorFits.values().forEach(SelectorFit::releaseSolver);
  }

  /**
   * Takes one step.
   *
   * @param width the linearisation in the edge width, if the blur is to be fitted
   * @return none if even the most damped step was refused
   */
  Optional<Step> step(ForwardModel model, Objective objective, Optional<WidthLinearisation> width) {
    SortedMap<LabelPair, List<SegmentLinearisation>> borders =
        BorderLinearisation.of(model, objective);
    borders.keySet().removeIf(constraints::isFrozen);
    double edge = model.regions().psf.width();
    for (LabelPair border : borders.keySet()) {
      selectorFits.computeIfAbsent(
          border, unused -> new SelectorFit(constraints.startUncertainty(), edge, settings));
    }
    Optional<Step> step = tryStep(model, objective, borders, width);
    while (!step.isPresent() && damping < MOST_DAMPING) {
      damping = Math.max(1, 4 * damping);
      step = tryStep(model, objective, borders, width);
    }
    damping = damping > 0.2 ? damping / 2 : 0;
    return step;
  }

  private Optional<Step> tryStep(
      ForwardModel model,
      Objective objective,
      SortedMap<LabelPair, List<SegmentLinearisation>> borders,
      Optional<WidthLinearisation> width) {
    ImagedPartition regions = model.regions();
    Psf psf =
        width
            .map(w -> regions.psf.withWidth(Math.min(constraints.widestEdge(), w.step(damping))))
            .orElse(regions.psf);
    double ofWidth = width.map(w -> w.squaredStep(psf.width())).orElse(0.0);
    double predicted = width.map(w -> w.predictedChange(psf.width())).orElse(0.0);
    double squaredLength = ofWidth;
    List<LabelPair> pairs = new ArrayList<>(borders.keySet());
    List<SelectorFit.Step> steps =
        workers.map(pairs, pair -> selectorFit(pair).propose(borders.get(pair), damping));
    SortedMap<LabelPair, Selector> selectors = new TreeMap<>();
    for (int k = 0; k < pairs.size(); k++) {
      selectors.put(pairs.get(k), steps.get(k).selector);
      predicted += steps.get(k).predictedChange;
      squaredLength += steps.get(k).squaredLength;
    }
    Partition moved = regions.partition.with(selectors, constraints::isMovable);
    ForwardModel trial = model.with(new ImagedPartition(moved, psf, workers));
    // Only the misfit is linearised. The penalties are exact, so they cannot make a step fail.
    double actual = objective.misfit(trial) - objective.misfit(model);
    double negligible = negligible(regions.partition, borders);
    // The first step replaces borders along the pixels' sides, for which the prediction is poor.
    boolean first = regions.partition.selectors.isEmpty();
    if (actual - predicted > squaredLength + negligible && !first) {
      return Optional.empty();
    }
    workers.forEach(steps, SelectorFit.Step::accept);
    boolean settled = pairs.stream().allMatch(pair -> selectorFit(pair).isSettled());
    return Optional.of(
        new Step(
            trial,
            squaredLength < (settled ? 1 : WHILE_UNSETTLED) * negligible,
            ofWidth > NEGLIGIBLE_CHI_SQUARE));
  }

  /** The squared length, in standard errors, below which a step is negligible. */
  private double negligible(
      Partition partition, SortedMap<LabelPair, List<SegmentLinearisation>> borders) {
    double parameters =
        1
            + partition.selectors.keySet().stream()
                .mapToDouble(pair -> selectorFit(pair).degreesOfFreedom())
                .sum();
    double curvature = 0;
    for (List<SegmentLinearisation> border : borders.values()) {
      curvature += SegmentLinearisation.sum(border, segment -> segment.curvature);
    }
    return Math.max(
        NEGLIGIBLE_CHI_SQUARE * parameters, NEGLIGIBLE_MOVE * NEGLIGIBLE_MOVE * curvature);
  }

  /** A step that was accepted. */
  static final class Step {
    /** The model after the step. */
    final ForwardModel model;

    final boolean isNegligible;

    /** Whether the edge width changed by an amount that matters. */
    final boolean changedWidth;

    Step(ForwardModel model, boolean isNegligible, boolean changedWidth) {
      this.model = model;
      this.isNegligible = isNegligible;
      this.changedWidth = changedWidth;
    }
  }
}
