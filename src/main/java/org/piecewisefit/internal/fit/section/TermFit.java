package org.piecewisefit.internal.fit.section;

import org.piecewisefit.internal.core.threads.Workers;
import org.piecewisefit.internal.fit.objective.ForwardModel;
import org.piecewisefit.internal.fit.objective.Objective;
import org.piecewisefit.internal.fit.objective.Term;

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
