package org.piecewisefit.internal.fit.optimiser;

/**
 * A penalised least-squares problem, as the {@link Optimiser} sees it. It has linear terms, a blur,
 * and blocks of other parameters, such as the selector of one border or of one surface. It holds
 * its present state.
 *
 * @param <K> the name of a block
 * @param <S> a step for one block
 */
public interface Problem<K, S extends Step> {
  /**
   * Whether a round takes time only for the blocks that move. Then each has to converge by itself,
   * and otherwise all together.
   */
  boolean isSeparable();

  /**
   * Begins a round. Returns whether the objective itself is still changing, so that the fit must go
   * on.
   */
  boolean beginRound();

  /**
   * Solves for the linear terms, and estimates the weights of the data anew. Returns the squared
   * length of the terms' step, in standard errors.
   */
  double fitTerms();

  /** Linearises the misfit at the present state: in the blocks, and if asked in the blur too. */
  Linearisation<K, S> linearise(boolean inBlur);
}
