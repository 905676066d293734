package org.piecewisefit.settings;

/** What a residual costs. */
public enum Loss {
  /** Its square. */
  L2,

  /** As {@link #L2}, but only its size where it is gross, as at a hot or a dead pixel. */
  L1
}
