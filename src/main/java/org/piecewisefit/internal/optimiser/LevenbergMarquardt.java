package org.piecewisefit.internal.optimiser;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.SortedMap;
import java.util.TreeMap;
import org.piecewisefit.internal.geometry.LabelPair;
import org.piecewisefit.internal.geometry.Outline;
import org.piecewisefit.internal.geometry.OutlineTracer;
import org.piecewisefit.internal.geometry.Partition;
import org.piecewisefit.internal.geometry.Selector;
import org.piecewisefit.internal.objective.BorderLinearisation;
import org.piecewisefit.internal.objective.ChannelModel;
import org.piecewisefit.internal.objective.ImagedPartition;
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
  private final Map<LabelPair, BorderFit> borderFits = new HashMap<>();

  /**
   * The borders whose own last step was negligible. They are left out of steps until {@link #wake}
   * is called.
   */
  private final Set<LabelPair> resting = new HashSet<>();

  /** Whether some border is fitted in a new way, so that the next step cannot be predicted. */
  private boolean restarted;

  private double damping;

  LevenbergMarquardt(Constraints constraints, Settings settings, Workers workers) {
    this.constraints = constraints;
    this.settings = settings;
    this.workers = workers;
  }

  /** The fit of a border that has had a selector. */
  BorderFit borderFit(LabelPair border) {
    return borderFits.get(border);
  }

  /** Replaces the fits of some borders. */
  void restart(Map<LabelPair, ? extends BorderFit> fits) {
    borderFits.putAll(fits);
    restarted = true;
    wake();
    damping = 0;
  }

  /** Whether most borders are left out of the next step. */
  boolean isMostlyResting() {
    return 2 * resting.size() > borderFits.size();
  }

  /** Puts all borders into the next step. */
  void wake() {
    resting.clear();
  }

  void releaseSolvers() {
    borderFits.values().forEach(BorderFit::releaseSolver);
  }

  /**
   * Takes one step.
   *
   * @param widths by channel, the linearisation in the edge width; empty if the blur is to stay
   * @return none if even the most damped step was refused
   */
  Optional<Step> step(List<ChannelModel> channels, List<WidthLinearisation> widths) {
    SortedMap<LabelPair, List<SegmentLinearisation>> borders = BorderLinearisation.of(channels);
    borders.keySet().removeIf(constraints::isFrozen);
    if (resting.containsAll(borders.keySet())) {
      wake();
    }
    double edge = ChannelModel.sharpest(channels).psf.width();
    for (LabelPair border : borders.keySet()) {
      borderFits.computeIfAbsent(
          border, unused -> new SelectorFit(constraints.startUncertainty(), edge, settings));
    }
    Optional<Step> step = tryStep(channels, borders, widths);
    while (!step.isPresent() && damping < MOST_DAMPING) {
      damping = Math.max(1, 4 * damping);
      step = tryStep(channels, borders, widths);
    }
    damping = damping > 0.2 ? damping / 2 : 0;
    restarted = false;
    return step;
  }

  private Optional<Step> tryStep(
      List<ChannelModel> channels,
      SortedMap<LabelPair, List<SegmentLinearisation>> borders,
      List<WidthLinearisation> widths) {
    Partition before = channels.get(0).model.regions().partition;
    resting.retainAll(before.selectors.keySet());
    List<LabelPair> pairs = new ArrayList<>(borders.keySet());
    pairs.removeAll(resting);
    List<BorderFit.Step> steps =
        workers.map(pairs, pair -> borderFit(pair).propose(borders.get(pair), damping));
    SortedMap<LabelPair, Selector> selectors = new TreeMap<>(before.selectors);
    selectors.keySet().retainAll(borders.keySet());
    double predicted = 0;
    double squaredLength = 0;
    for (int k = 0; k < pairs.size(); k++) {
      selectors.put(pairs.get(k), steps.get(k).selector);
      predicted += steps.get(k).predictedChange;
      squaredLength += steps.get(k).squaredLength;
    }
    Partition moved = before.with(selectors, constraints::isMovable);
    SortedMap<Integer, Outline> outlines = OutlineTracer.trace(moved);
    List<ChannelModel> trial = new ArrayList<>();
    double ofWidths = 0;
    for (int c = 0; c < channels.size(); c++) {
      Psf psf = channels.get(c).model.regions().psf;
      if (!widths.isEmpty()) {
        psf = psf.withWidth(Math.min(constraints.widestEdge(), widths.get(c).step(damping)));
        ofWidths += widths.get(c).squaredStep(psf.width());
        predicted += widths.get(c).predictedChange(psf.width());
      }
      trial.add(channels.get(c).with(new ImagedPartition(moved, outlines, psf, workers)));
    }
    squaredLength += ofWidths;
    // Only the misfit is linearised. The penalties are exact, so they cannot make a step fail.
    double actual = ChannelModel.misfit(trial) - ChannelModel.misfit(channels);
    double negligible = negligible(before, borders);
    // The first step replaces borders along the pixels' sides, for which the prediction is poor.
    boolean first = before.selectors.isEmpty() || restarted;
    if (actual - predicted > squaredLength + negligible && !first) {
      return Optional.empty();
    }
    workers.forEach(steps, BorderFit.Step::accept);
    boolean settled = pairs.stream().allMatch(pair -> borderFit(pair).isSettled());

    for (int k = 0; k < pairs.size() && !first; k++) {
      BorderFit fit = borderFit(pairs.get(k));
      if (steps.get(k).squaredLength
          < (fit.isSettled() ? 1 : WHILE_UNSETTLED)
              * NEGLIGIBLE_CHI_SQUARE
              * fit.degreesOfFreedom()) {
        resting.add(pairs.get(k));
      }
    }
    return Optional.of(
        new Step(
            trial,
            !restarted && squaredLength < (settled ? 1 : WHILE_UNSETTLED) * negligible,
            ofWidths > NEGLIGIBLE_CHI_SQUARE * channels.size()));
  }

  /** The squared length, in standard errors, below which a step is negligible. */
  private double negligible(
      Partition partition, SortedMap<LabelPair, List<SegmentLinearisation>> borders) {
    double parameters =
        1
            + partition.selectors.keySet().stream()
                .mapToDouble(pair -> borderFit(pair).degreesOfFreedom())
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
    /** The channels after the step. */
    final List<ChannelModel> channels;

    final boolean isNegligible;

    /** Whether an edge width changed by an amount that matters. */
    final boolean changedWidth;

    Step(List<ChannelModel> channels, boolean isNegligible, boolean changedWidth) {
      this.channels = channels;
      this.isNegligible = isNegligible;
      this.changedWidth = changedWidth;
    }
  }
}
