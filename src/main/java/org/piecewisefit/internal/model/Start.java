package org.piecewisefit.internal.model;

import java.util.Collections;
import java.util.Set;
import org.piecewisefit.internal.grid.Runs;

/** The regions to whole pixels, from which the refinement sets out. */
public final class Start {
  public final Runs labels;

  /** A first estimate of the edges' blur, in pixels. */
  public final double blur;

  /** About how far the labels may be from the edges, in pixels. */
  public final int coarseness;

  /** The regions that are to stay as they are. */
  public final Set<Integer> frozen;

  /** Whether the user gave the regions, so that none may be merged away. */
  public final boolean given;

  /** Regions that were found. */
  public Start(Runs labels, double blur, int coarseness) {
    this(labels, blur, coarseness, Collections.emptySet(), false);
  }

  private Start(Runs labels, double blur, int coarseness, Set<Integer> frozen, boolean given) {
    this.labels = labels;
    this.blur = blur;
    this.coarseness = coarseness;
    this.frozen = frozen;
    this.given = given;
  }

  /** Regions that the user gave. */
  public static Start given(Runs labels, double blur, Set<Integer> frozen) {
    return new Start(labels, blur, 1, frozen, true);
  }
}
