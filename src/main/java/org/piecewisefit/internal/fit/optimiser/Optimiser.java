package org.piecewisefit.internal.fit.optimiser;

import java.util.Optional;
import org.piecewisefit.internal.core.threads.Workers;
import org.piecewisefit.result.Stop;

/**
 * Minimises a {@link Problem} by block coordinate descent, in two dimensions and in three. A round
 * solves for the linear terms, and takes one {@link LevenbergMarquardt} step for the blocks and the
 * blur.
 *
 * @param <K> the name of a block
 */
public final class Optimiser<K> {
  private final LevenbergMarquardt<K> stepper;
  private final Workers workers;

  public Optimiser(Workers workers) {
    this.workers = workers;
    stepper = new LevenbergMarquardt<>(workers);
  }

  /** Runs rounds until a step is negligible, no step is accepted, or the limit is reached. */
  public Termination run(Problem<K, ?> problem, boolean withBlur, int mostRounds) {
    boolean fitBlur = withBlur;
    boolean termsMove = true;
    Stop stop = Stop.ROUND_LIMIT;
    int rounds = 0;
    for (; rounds < mostRounds && stop == Stop.ROUND_LIMIT; rounds++) {
      workers.checkCancelled();
      boolean changing = problem.beginRound();
      if (changing || fitBlur || rounds == 0) {
        stepper.activateAll();
        termsMove = true;
      }
      // Once the blur is fixed, the terms are fitted again only while that changes them, and while
      // most blocks still move.
      if (fitBlur || (termsMove && stepper.isMostlyActive())) {
        termsMove = problem.fitTerms() > stepper.negligible();
      }
      Optional<LevenbergMarquardt.Progress> step = stepper.step(problem.linearise(fitBlur));
      fitBlur &= step.map(taken -> taken.changedBlur).orElse(true);
      if (!changing) {
        boolean someMove = problem.isSeparable() && stepper.isAnyActive();
        stop =
            step.map(taken -> taken.isNegligible && !someMove ? Stop.CONVERGED : Stop.ROUND_LIMIT)
                .orElse(Stop.STALLED);
      }
    }
    return new Termination(stop, rounds);
  }

  /** Forgets the damping, which otherwise carries over to the next run. */
  public void reset() {
    stepper.reset();
  }

  /** How a run ended. */
  public static final class Termination {
    /** {@link Stop#CONVERGED}, {@link Stop#STALLED} or {@link Stop#ROUND_LIMIT}. */
    public final Stop stop;

    public final int rounds;

    private Termination(Stop stop, int rounds) {
      this.stop = stop;
      this.rounds = rounds;
    }
  }
}
