package org.piecewisefit.internal.core.scene;

import java.util.Arrays;
import java.util.Collections;
import java.util.Map;
import java.util.function.IntFunction;
import java.util.function.IntPredicate;
import java.util.stream.Collectors;
import org.piecewisefit.internal.core.image.LabelRuns;
import org.piecewisefit.result.Flag;

/** The start of a refinement: the regions to whole pixels. Immutable. */
public final class InitialRegions {
  public final LabelRuns labels;

  /** Whether the user gave the regions, so that none may be merged away. */
  public final boolean given;

  /** By label, how near its edge the outline lies. */
  public final IntFunction<Nearness> nearness;

  /** The regions whose outlines are only smoothed, each with the flag that says why. */
  public final Map<Integer, Flag> frozen;

  /** The standard error of those outlines, in pixels; NaN if it is not known. */
  public final double frozenError;

  /** The standard error of a shift of all outlines, in pixels, from the doubt about their form. */
  public final double formError;

  private final IntFunction<EdgeEstimate> edges;

  /** Regions that were detected, with a first estimate of the edge of each. */
  public InitialRegions(LabelRuns labels, IntFunction<EdgeEstimate> edges) {
    this(labels, edges, false, label -> Nearness.NEAR);
  }

  private InitialRegions(
      LabelRuns labels,
      IntFunction<EdgeEstimate> edges,
      boolean given,
      IntFunction<Nearness> nearness) {
    this.labels = labels;
    this.edges = edges;
    this.given = given;
    this.nearness = nearness;
    frozen = Collections.emptyMap();
    frozenError = Double.NaN;
    formError = 0;
  }

  private InitialRegions(
      InitialRegions other, Map<Integer, Flag> frozen, double frozenError, double formError) {
    labels = other.labels;
    edges = other.edges;
    given = other.given;
    nearness = other.nearness;
    this.frozen = frozen;
    this.frozenError = frozenError;
    this.formError = formError;
  }

  /** Regions that the user gave, with a first estimate of the edge of each. */
  public static InitialRegions given(
      LabelRuns labels, IntFunction<EdgeEstimate> edges, IntFunction<Nearness> nearness) {
    return new InitialRegions(labels, edges, true, nearness);
  }

  /** The same regions, of which some keep their outlines, which have an error in pixels. */
  public InitialRegions keeping(Map<Integer, Flag> kept, double error) {
    return new InitialRegions(this, kept, error, formError);
  }

  /** The same, where those that pass a test have one flag. */
  public InitialRegions keeping(IntPredicate isKept, Flag flag, double error) {
    return keeping(
        Arrays.stream(labels.distinct())
            .filter(isKept)
            .boxed()
            .collect(Collectors.toMap(k -> k, k -> flag)),
        error);
  }

  /** The same regions with a {@link #formError}. */
  public InitialRegions withFormError(double error) {
    return new InitialRegions(this, frozen, frozenError, error);
  }

  /** The same detected regions at other pixels, numbered anew in reading order. */
  public InitialRegions on(LabelRuns moved) {
    LabelRuns ordered = moved.components();
    int[] before = ordered.labelsIn(moved);
    return new InitialRegions(ordered, label -> edges.apply(before[label]));
  }

  /** The estimate for the edge of a region. */
  public EdgeEstimate edge(int label) {
    return edges.apply(label);
  }
}
