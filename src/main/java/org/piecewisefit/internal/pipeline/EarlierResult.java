package org.piecewisefit.internal.pipeline;

import java.util.Arrays;
import java.util.Optional;
import java.util.stream.IntStream;
import org.piecewisefit.internal.core.image.LabelRuns;
import org.piecewisefit.internal.core.image.Labels;
import org.piecewisefit.internal.core.image.Overlaps;
import org.piecewisefit.internal.core.threads.Workers;

/**
 * Recognises given outlines that are the result of a plain fit, and gives them the start of that
 * fit. Where the data say little, a fit depends on its start, so a result would else move when it
 * is refined.
 */
final class EarlierResult {
  /** The least intersection over union at which a given outline is a fitted one. */
  private static final double SAME = 0.9;

  private EarlierResult() {}

  /**
   * If the given outlines are all of a fit's: for each of the start's labels from 1, the given
   * number, or 0 for a speck that was dropped.
   *
   * @param numbers by given label from 1, its number
   */
  static Optional<int[]> numbers(
      LabelRuns given, LabelRuns start, LabelRuns fitted, int[] numbers, double minSize) {
    Overlaps overlaps = new Overlaps(given, fitted);
    int[] ofStart = new int[start.areas().length - 1];
    overlaps
        .labels()
        .filter(k -> overlaps.iou(k) > SAME)
        .forEach(k -> ofStart[overlaps.partner(k) - 1] = numbers[k - 1]);
    int[] areas = fitted.areas();
    boolean isWhole =
        overlaps.labels().allMatch(k -> overlaps.iou(k) > SAME)
            && IntStream.range(1, areas.length)
                .allMatch(k -> ofStart[k - 1] > 0 || areas[k] < minSize);
    return isWhole ? Optional.of(ofStart) : Optional.empty();
  }

  /**
   * The given labels, where each that is a fitted one has the outline from which its fit began.
   *
   * @param fitted the result of a fit from the start, with its labels
   */
  static LabelRuns restored(LabelRuns given, LabelRuns start, LabelRuns fitted, Workers workers) {
    Overlaps overlaps = new Overlaps(given, fitted);
    int[] givenOfStart = new int[start.areas().length];
    overlaps
        .labels()
        .filter(k -> overlaps.iou(k) > SAME)
        .forEach(k -> givenOfStart[overlaps.partner(k)] = k);
    LabelRuns others = given.map(k -> k > 0 && overlaps.iou(k) <= SAME ? k : Labels.NONE);
    LabelRuns restored =
        LabelRuns.overlay(
            given.box, Arrays.asList(start.map(k -> k > 0 ? givenOfStart[k] : k), others), workers);
    // Another outline may cover all of a start, and no label may be lost.
    return Arrays.equals(restored.distinct(), given.distinct()) ? restored : given;
  }
}
