package org.piecewisefit.settings;

/** How an object ends at its outline. */
public enum Rim {
  /** It is chosen from the image. */
  AUTO,

  /** It has its full height up to the outline, as a flat object has. */
  STEP,

  /** It thins out towards the outline, as a ball does. */
  ROUND
}
