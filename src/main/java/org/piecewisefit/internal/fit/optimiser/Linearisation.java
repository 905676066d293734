package org.piecewisefit.internal.fit.optimiser;

import java.util.List;
import java.util.Map;

/**
 * The misfit of a {@link Problem} near one state. The linear terms and the weights stay as they
 * are.
 */
public interface Linearisation<K, S extends Step> {
  /** The blocks that may move, in an order that is always the same. */
  List<K> blocks();

  /** The fit of one of those. */
  BlockFit fit(K block);

  /** Whether it can predict a step. If not, any step is accepted, and none counts as negligible. */
  boolean predicts();

  /** The squared length of a step, in standard errors, if a block moved by one pixel. */
  double hessian(K block);

  /**
   * The factor by which texture raises the variances beyond what the hessian gives. A step that is
   * small against that larger error is negligible.
   */
  default double texture() {
    return 1;
  }

  /**
   * Proposes a damped Gauss-Newton step for one block. It is called from several threads.
   *
   * @param damping the share by which the hessian is raised
   */
  S propose(K block, double damping);

  /** Evaluates the model after some steps, and after one with the given damping for the blur. */
  Trial<K> evaluate(Map<K, S> steps, double damping);
}
