package org.piecewisefit.result;

import java.util.List;

/**
 * The whole cell round a nucleus, or the nucleus with a ring round it. It holds all of its nucleus,
 * and none of another. Immutable.
 */
public interface Cell {
  /** The number of its nucleus. */
  int number();

  /** The outer border and then the holes of each of its parts. */
  List<Polyline> rings();

  /** With the nucleus, in square pixels. */
  double area();

  /**
   * {@link Flag#NO_CELL} if none is visible, and {@link Flag#UNREFINED} if it has a network's
   * outline.
   */
  Flag flag();
}
