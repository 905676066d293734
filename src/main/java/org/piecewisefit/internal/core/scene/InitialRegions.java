package org.piecewisefit.internal.core.scene;

import java.util.Collections;
import java.util.List;
import java.util.Set;
import java.util.function.IntFunction;
import java.util.function.IntPredicate;
import org.piecewisefit.internal.core.image.LabelRuns;

/** The start of a refinement: the regions to whole pixels. Immutable. */
public final class InitialRegions {
  public final LabelRuns labels;

  /** The regions that are to stay as they are. */
  public final Set<Integer> frozen;

  /** Whether the user gave the regions, so that none may be merged away. */
  public final boolean given;

  /**
   * Whether the outline of a label was found in the image, and is not a rough one from the user.
   */
  public final IntPredicate detected;

  /**
   * The error of the frozen outlines, in pixels, if they are a detector's. NaN if they are the
   * user's.
   */
  public final double frozenError;

  private final IntFunction<EdgeEstimate> edges;

  /** Regions that were detected, with one estimate for all their edges. */
  public InitialRegions(LabelRuns labels, EdgeEstimate edges) {
    this(labels, label -> edges, Collections.emptySet(), false, label -> true, Double.NaN);
  }

  /** Regions that were detected, with an estimate for each of the labels 1, 2 and so on. */
  public InitialRegions(LabelRuns labels, List<EdgeEstimate> edges) {
    this(
        labels,
        label -> edges.get(label - 1),
        Collections.emptySet(),
        false,
        label -> true,
        Double.NaN);
  }

  private InitialRegions(
      LabelRuns labels,
      IntFunction<EdgeEstimate> edges,
      Set<Integer> frozen,
      boolean given,
      IntPredicate detected,
      double frozenError) {
    this.frozenError = frozenError;
    this.detected = detected;
    this.labels = labels;
    this.edges = edges;
    this.frozen = frozen;
    this.given = given;
  }

  /** Regions that the user gave, with a first estimate of the edge of each. */
  public static InitialRegions given(
      LabelRuns labels,
      IntFunction<EdgeEstimate> edges,
      Set<Integer> detected,
      Set<Integer> frozen) {
    return new InitialRegions(labels, edges, frozen, true, detected::contains, Double.NaN);
  }

  /** The same regions, of which some keep the detector's outline, which has an error in pixels. */
  public InitialRegions keeping(Set<Integer> kept, double error) {
    return new InitialRegions(labels, edges, kept, given, detected, error);
  }

  /** The same detected regions at other pixels, numbered anew in reading order. */
  public InitialRegions on(LabelRuns moved) {
    LabelRuns ordered = moved.components();
    int[] before = new int[ordered.areas().length];
    ordered.forEachWith(moved, moved.box, (pixels, label, old) -> before[Math.max(0, label)] = old);
    return new InitialRegions(
        ordered, label -> edges.apply(before[label]), frozen, given, detected, frozenError);
  }

  /** The estimate for the edge of a region. */
  public EdgeEstimate edge(int label) {
    return edges.apply(label);
  }
}
