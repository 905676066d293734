package org.piecewisefit.internal.detect.regions;

import java.util.Arrays;
import org.piecewisefit.internal.core.image.Box;
import org.piecewisefit.internal.core.image.LabelRuns;
import org.piecewisefit.internal.core.image.Labels;
import org.piecewisefit.internal.core.threads.Workers;

/**
 * Removes the spurs that a watershed leaves at junctions. Within a few pixels of a strong edge a
 * weak one has no ridge of its own, so one of its regions runs on along the strong edge. The
 * refinement would take many rounds to draw that spur back.
 */
final class Spurs {
  /** A spur is a part of a region that holds no square of this side, in pixels of the watershed. */
  private static final int SIDE = 4;

  /** What is cut off with a spur goes too, if it has less than this many such squares. */
  private static final int FRAGMENT = 8;

  private static final int VACANT = Labels.NONE - 1;

  private Spurs() {}

  /**
   * The labels with each spur shared between the regions on its two sides. The watershed's pixels
   * are {@code binning} wide.
   */
  static LabelRuns remove(LabelRuns labels, int binning, Workers workers) {
    int side = SIDE * binning;
    return LabelRuns.of(
            labels.box, strip -> remove(labels.on(strip.grow(2 * side)), side).on(strip), workers)
        .withoutFragments(FRAGMENT * side * side, workers);
  }

  private static Labels remove(Labels labels, int side) {
    Labels opened = labels.copy();
    int[] values = labels.values;
    Box box = labels.box;
    Box inner = box.grow(-side);
    for (int y = inner.y0; y < inner.y1(); y++) {
      for (int x = inner.x0, i = box.index(x, y); x < inner.x1(); x++, i++) {
        int own = values[i];
        if (own > 0
            && (liesBetween(values, i, 1, side) || liesBetween(values, i, box.width, side))
            && !liesInSquare(labels, x, y, side)) {
          opened.values[i] = VACANT;
        }
      }
    }
    Labels filled = opened.spread(VACANT, side);
    for (int i = 0; i < values.length; i++) {
      filled.values[i] = filled.values[i] == VACANT ? values[i] : filled.values[i];
    }
    return filled;
  }

  /** Whether two different other regions lie at a distance before and behind a pixel. */
  private static boolean liesBetween(int[] labels, int pixel, int step, int distance) {
    int before = labels[pixel - distance * step];
    int behind = labels[pixel + distance * step];
    return before != behind
        && before != labels[pixel]
        && behind != labels[pixel]
        && Math.min(before, behind) > 0;
  }

  private static boolean liesInSquare(Labels labels, int x, int y, int side) {
    int own = labels.at(x, y);
    for (int k = 0; k < side * side; k++) {
      if (Arrays.stream(labels.on(new Box(x - k % side, y - k / side, side, side)).values)
          .allMatch(label -> label == own || label == Labels.NONE)) {
        return true;
      }
    }
    return false;
  }
}
