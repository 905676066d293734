package org.piecewisefit.internal.detect.choice;

import org.locationtech.jts.geom.Envelope;

/**
 * A possible object with a score, which competes with others for its space.
 *
 * @param <C> the type of those others
 */
public interface Contender<C> {
  /** From 0 to 1, how well it is expected to match a true object. */
  double score();

  /** Its area or its volume. */
  double size();

  /** The part of that which it shares with another. */
  double overlap(C other);

  /** A rectangle in x and y that holds it. Read only. */
  Envelope envelope();
}
