package org.piecewisefit.internal.pipeline;

import java.util.ArrayList;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import org.piecewisefit.internal.core.image.Box;
import org.piecewisefit.internal.core.image.LabelRuns;
import org.piecewisefit.internal.core.image.Labels;
import org.piecewisefit.internal.core.image.Overlaps;
import org.piecewisefit.internal.core.image.Quantiles;

/** Adds up how well the objects that were found in some images agree with the user's. */
final class Agreement {
  /** Two objects match if their intersection over union (IoU) exceeds this. */
  private static final double MATCH = 0.5;

  private final List<Double> matchedIous = new ArrayList<>();
  private final DoubleSummaryStatistics squaredDistances = new DoubleSummaryStatistics();
  private int objects;
  private int invented;

  /**
   * Counts the objects whose centres lie in a box. Pixels that the user has not checked are
   * ignored.
   */
  void add(LabelRuns truth, LabelRuns found, Box scored) {
    Overlaps overlaps = new Overlaps(truth, found);
    List<Box> bounds = truth.bounds();
    int[] labels =
        overlaps.labels().filter(label -> isScored(bounds.get(label - 1), scored)).toArray();
    for (int label : labels) {
      objects++;
      if (overlaps.iou(label) > MATCH) {
        matchedIous.add(overlaps.iou(label));
        squaredDistances.accept(
            Math.pow(
                overlaps.difference(label) / perimeter(truth, label, bounds.get(label - 1)), 2));
      }
    }
    Overlaps reverse = new Overlaps(found, truth);
    List<Box> foundBounds = found.bounds();
    for (int label : reverse.labels().toArray()) {
      Box box = foundBounds.get(label - 1);
      boolean isChecked = truth.at(box.x0 + box.width / 2, box.y0 + box.height / 2) != Labels.NONE;
      invented += isChecked && isScored(box, scored) && reverse.iou(label) <= MATCH ? 1 : 0;
    }
  }

  /** The number of the user's objects. */
  int objects() {
    return objects;
  }

  /** The F1 score of the matches; NaN if there is no object at all. */
  double f1() {
    double matched = matchedIous.size();
    return 2 * matched / (objects() + matched + invented);
  }

  /** The median IoU of the matches; NaN if there are none. */
  double medianIou() {
    return Quantiles.median(matchedIous, iou -> iou, iou -> 1);
  }

  /**
   * The root mean square over the matches of the mean distance between the outlines, in pixels; NaN
   * if none match.
   */
  double distance() {
    return Math.sqrt(squaredDistances.getSum() / (double) squaredDistances.getCount());
  }

  private static boolean isScored(Box object, Box scored) {
    return scored.contains(object.x0 + object.width / 2, object.y0 + object.height / 2);
  }

  /** Crofton's estimate, from the number of pixel sides on the outline. */
  private static double perimeter(LabelRuns labels, int label, Box bounds) {
    Labels mask = labels.on(bounds.grow(1)).map(k -> k == label ? 1 : 0);
    int sides = 0;
    for (int i = mask.box.width; i < mask.values.length; i++) {
      sides +=
          (mask.values[i] ^ mask.values[i - 1])
              + (mask.values[i] ^ mask.values[i - mask.box.width]);
    }
    return Math.PI / 4 * sides;
  }
}
