package org.piecewisefit.settings;

/** How the curves are sought. */
public enum Solver {
  /** An automatic start, then Gauss-Newton steps. */
  GRADIENT,

  /** The paper's differential evolution: slow, for small images, and with no blur in its model. */
  EVOLUTION
}
