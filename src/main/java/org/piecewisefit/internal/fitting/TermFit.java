package org.piecewisefit.internal.fitting;

import org.piecewisefit.internal.objective.ForwardModel;
import org.piecewisefit.internal.objective.Objective;
import org.piecewisefit.internal.objective.Term;
import org.piecewisefit.internal.work.Workers;

/**
 * Solves for the linear parameters of one {@link Term}, while the borders and the blur are fixed.
 * It may keep state between calls, such as the smoothing that it has chosen.
 */
public interface TermFit {
  /** The term as of the last fit; before the first, a term that is zero. */
  Term term();

  /** Fits the term anew to the residual of a model that contains {@link #term}, and returns it. */
  Term fit(ForwardModel model, Objective objective, Workers workers);
}
