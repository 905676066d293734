package org.piecewisefit.internal.fit.optimiser;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.piecewisefit.internal.core.threads.Workers;

/**
 * Takes Levenberg-Marquardt steps for the blur and for an active set of blocks. A block leaves that
 * set when its own step is negligible.
 *
 * <p>A step is accepted if the misfit changes about as the linearisation predicts. Otherwise the
 * blocks that are most to blame are refused, and get more damping. The rest are tried without them,
 * so one block cannot stall all others.
 */
final class LevenbergMarquardt<K> {
  /** A step is negligible if it moves by less than this root mean square, in pixels. */
  private static final double NEGLIGIBLE_MOVE = 0.004;

  /** It is also negligible below this chi-square per parameter: a fifth of a standard error. */
  private static final double NEGLIGIBLE_CHI_SQUARE = 0.04;

  /**
   * Texture adds to the errors that are reported, so that limit grows with its square up to this
   * much texture, and in proportion beyond.
   */
  private static final double MILD_TEXTURE = 2.5;

  /**
   * While the smoothing of a block still changes, only this share of either is negligible. In
   * texture the smoothing keeps changing, so the share rises with that.
   */
  private static final double WHILE_UNSETTLED = 0.06;

  /** A block is refused if it misses its prediction by this share of the worst miss. */
  private static final double BLAME = 0.1;

  /**
   * The damping after a first refusal, the factor on it at each further one, and the greatest that
   * is tried.
   */
  private static final double FIRST_DAMPING = 2;

  private static final double DAMPING_FACTOR = 8;
  private static final double MOST_DAMPING = 16;

  private final Workers workers;
  private final Map<K, Double> dampings = new HashMap<>();
  private final Set<K> inactive = new HashSet<>();
  private int blockCount;
  private double negligible;
  private double texture;

  LevenbergMarquardt(Workers workers) {
    this.workers = workers;
  }

  /** Whether any block takes the next step. */
  boolean isAnyActive() {
    return inactive.size() < blockCount;
  }

  /** Whether at least half of the blocks take the next step. */
  boolean isMostlyActive() {
    return 2 * inactive.size() <= blockCount;
  }

  /**
   * The squared length, in standard errors, below which the last step would have been negligible.
   */
  double negligible() {
    return negligible;
  }

  void activateAll() {
    inactive.clear();
  }

  void reset() {
    dampings.clear();
    inactive.clear();
  }

  /** Takes one step. Returns none if even the most damped one was refused. */
  <S extends Step> Optional<Progress> step(Linearisation<K, S> linear) {
    texture = linear.texture();
    negligible = negligible(linear);
    Map<K, S> steps = propose(linear, active(linear.blocks()));
    // The squared length of the steps that are put off until the next round.
    double putOff = 0;
    while (true) {
      double damping = steps.keySet().stream().mapToDouble(this::damping).min().orElse(0);
      Trial<K> trial = linear.evaluate(steps, damping);
      double squaredLength = trial.blurStep().squaredLength;
      double allowed = trial.blurStep().worstChange();
      for (Step step : steps.values()) {
        squaredLength += step.squaredLength;
        allowed += step.worstChange();
      }
      // Only the misfit is linearised. The penalties are exact, so they cannot make a step fail.
      if (!linear.predicts() || trial.change() <= allowed + negligible / texture) {
        trial.accept();
        double share = conclude(linear, steps);
        return Optional.of(
            new Progress(
                linear.predicts() && squaredLength + putOff < share * negligible,
                !linear.predicts()
                    || trial.blurStep().squaredLength > negligible(1, trial.blurHessian())));
      }
      List<K> refused = blamed(steps, trial);
      Map<K, S> others = new LinkedHashMap<>(steps);
      refused.forEach(others::remove);
      List<K> again = damp(refused);
      if (others.isEmpty() && again.isEmpty()) {
        return Optional.empty();
      }
      for (K block : again) {
        putOff += others.isEmpty() ? 0 : steps.get(block).squaredLength;
      }
      steps = others.isEmpty() ? propose(linear, again) : others;
    }
  }

  /** The active blocks; all of them if none is. */
  private List<K> active(List<K> blocks) {
    blockCount = blocks.size();
    inactive.retainAll(new HashSet<>(blocks));
    if (inactive.size() == blockCount) {
      activateAll();
    }
    List<K> active = new ArrayList<>(blocks);
    active.removeAll(inactive);
    return active;
  }

  private <S extends Step> Map<K, S> propose(Linearisation<K, S> linear, List<K> blocks) {
    List<S> proposed = workers.map(blocks, block -> linear.propose(block, damping(block)));
    Map<K, S> steps = new LinkedHashMap<>();
    for (int k = 0; k < blocks.size(); k++) {
      steps.put(blocks.get(k), proposed.get(k));
    }
    return steps;
  }

  /** The blocks whose steps missed their predictions most; all of them if none did by itself. */
  private List<K> blamed(Map<K, ? extends Step> steps, Trial<K> trial) {
    Map<K, Double> excess = new HashMap<>();
    steps.forEach((block, step) -> excess.put(block, trial.change(block) - step.worstChange()));
    double worst = excess.values().stream().reduce(0.0, Math::max);
    List<K> blamed = new ArrayList<>(steps.keySet());
    blamed.removeIf(block -> worst > 0 && excess.get(block) < BLAME * worst);
    return blamed;
  }

  /**
   * Raises the damping of some blocks, and returns those for which there was a higher one. The
   * others become inactive.
   */
  private List<K> damp(List<K> refused) {
    List<K> again = new ArrayList<>();
    for (K block : refused) {
      double before = damping(block);
      (before < MOST_DAMPING ? again : inactive).add(block);
      dampings.put(block, Math.min(MOST_DAMPING, Math.max(FIRST_DAMPING, DAMPING_FACTOR * before)));
    }
    return again;
  }

  /**
   * Updates the damping and the active set after some steps. Returns the factor on the limit of a
   * negligible step for all of them: (1 + sum of s f) / (1 + sum of f), where f is a block's
   * degrees of freedom, and s is one if its smoothing has settled and less if not.
   */
  private double conclude(Linearisation<K, ?> linear, Map<K, ? extends Step> steps) {
    double shares = 1;
    double freedom = 1;
    for (K block : steps.keySet()) {
      BlockFit fit = linear.fit(block);
      dampings.computeIfPresent(block, (unused, damping) -> damping > 0.2 ? damping / 2 : null);
      double share = fit.isSettled() ? 1 : Math.min(1, WHILE_UNSETTLED * texture * texture);
      if (linear.predicts()
          && steps.get(block).squaredLength
              < share * negligible(fit.degreesOfFreedom(), linear.hessian(block))) {
        inactive.add(block);
      }
      shares += share * fit.degreesOfFreedom();
      freedom += fit.degreesOfFreedom();
    }
    return shares / freedom;
  }

  private double damping(K block) {
    return dampings.getOrDefault(block, 0.0);
  }

  /** The squared length, in standard errors, below which a step of all blocks is negligible. */
  private double negligible(Linearisation<K, ?> linear) {
    double parameters = 1;
    double hessian = 0;
    for (K block : linear.blocks()) {
      parameters += linear.fit(block).degreesOfFreedom();
      hessian += linear.hessian(block);
    }
    return negligible(parameters, hessian);
  }

  private double negligible(double parameters, double hessian) {
    double each = NEGLIGIBLE_CHI_SQUARE * texture * Math.min(MILD_TEXTURE, texture);
    return Math.max(each * parameters, NEGLIGIBLE_MOVE * NEGLIGIBLE_MOVE * hessian);
  }

  /** What an accepted step has changed. */
  static final class Progress {
    final boolean isNegligible;

    /** Whether the blur changed, or may yet change, by an amount that matters. */
    final boolean changedBlur;

    Progress(boolean isNegligible, boolean changedBlur) {
      this.isNegligible = isNegligible;
      this.changedBlur = changedBlur;
    }
  }
}
