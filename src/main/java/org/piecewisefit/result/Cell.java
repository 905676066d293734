package org.piecewisefit.result;

import java.util.List;

/**
 * The whole cell round a nucleus, or the nucleus with a ring round it. It holds all of its nucleus.
 * Nuclei that share a cell each have the whole of it. Immutable.
 */
public interface Cell {
  /** The number of its nucleus. */
  int number();

  /** The outer border and then the holes of each of its parts. */
  List<Polyline> rings();

  /** With the nucleus, in square pixels. */
  double area();

  /**
   * {@link Flag#NO_CELL} if none is visible, and {@link Flag#UNREFINED} if its border is neither a
   * step nor a line.
   */
  Flag flag();

  /** The number of nuclei in it. */
  default int nuclei() {
    return 1;
  }

  /** Its number in a label image: the lowest of those of its nuclei. */
  default int label() {
    return number();
  }

  /** Whether the frame, a selection or missing data cut it or its nucleus. */
  default boolean isCut() {
    return false;
  }
}
