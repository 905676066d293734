package org.piecewisefit.internal.scene;

import java.util.Collections;
import java.util.Set;
import org.piecewisefit.internal.grid.LabelRuns;

/** The start of a refinement: the regions to whole pixels. Immutable. */
public final class InitialRegions {
  public final LabelRuns labels;

  /** A first estimate of the edges' blur, in pixels. */
  public final double blur;

  /** About how far the labels may be from the edges, in pixels. */
  public final int uncertainty;

  /** The regions that are to stay as they are. */
  public final Set<Integer> frozen;

  /** Whether the user gave the regions, so that none may be merged away. */
  public final boolean given;

  /** Regions that were found. */
  public InitialRegions(LabelRuns labels, double blur, int uncertainty) {
    this(labels, blur, uncertainty, Collections.emptySet(), false);
  }

  private InitialRegions(
      LabelRuns labels, double blur, int uncertainty, Set<Integer> frozen, boolean given) {
    this.labels = labels;
    this.blur = blur;
    this.uncertainty = uncertainty;
    this.frozen = frozen;
    this.given = given;
  }

  /** Regions that the user gave. */
  public static InitialRegions given(LabelRuns labels, double blur, Set<Integer> frozen) {
    return new InitialRegions(labels, blur, 1, frozen, true);
  }
}
