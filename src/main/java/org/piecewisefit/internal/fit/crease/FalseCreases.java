package org.piecewisefit.internal.fit.crease;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.piecewisefit.internal.core.geometry.LabelPair;
import org.piecewisefit.internal.core.geometry.Outline.Segment;
import org.piecewisefit.internal.core.image.LabelRuns;
import org.piecewisefit.internal.core.image.Quantiles;
import org.piecewisefit.internal.core.spline.ScalarField;

/**
 * Removes the borders that are not creases: those with almost no change of slope, and those of very
 * thin facets.
 */
final class FalseCreases {
  /** The least mean width of a facet, with the padding past the frame, in mesh widths. */
  private static final double THINNEST = 3.5;

  /** A border at which the slope changes by less than this share of the most is no crease. */
  private static final double FLAT = 0.1;

  private FalseCreases() {}

  /** The labels after merging across such borders, the flattest first. */
  static LabelRuns merge(
      BorderUpdate update, Function<LabelPair, ScalarField> selectors, double mesh) {
    LabelRuns labels = update.labels;
    int[] areas = labels.areas();
    Map<LabelPair, Double> bends = new TreeMap<>();
    for (Map.Entry<LabelPair, List<Segment>> border : update.borders.entrySet()) {
      LabelPair pair = border.getKey();
      if (Math.min(areas[pair.low], areas[pair.high])
          < THINNEST * mesh * Segment.length(border.getValue())) {
        bends.put(pair, -1.0);
      } else {
        bends.put(pair, bend(selectors.apply(pair), border.getValue()));
      }
    }
    double sharpest = bends.values().stream().reduce(0.0, Math::max);
    List<LabelPair> flat = new ArrayList<>(bends.keySet());
    flat.removeIf(pair -> !(bends.get(pair) < FLAT * sharpest));
    flat.sort(Comparator.comparing(bends::get));
    return flat.isEmpty() ? labels : merge(labels, flat, areas);
  }

  private static double bend(ScalarField difference, List<Segment> border) {
    return Quantiles.median(
        border, at -> difference.slope(at.x, at.y, at.nx(), at.ny()), at -> at.length);
  }

  /**
   * Merges the smaller side into the larger, which keeps its piece. A region that has grown is not
   * merged away in the same round.
   */
  private static LabelRuns merge(LabelRuns labels, List<LabelPair> borders, int[] areas) {
    int[] into = IntStream.range(0, areas.length).toArray();
    BitSet touched = new BitSet();
    for (LabelPair pair : borders) {
      int kept = areas[pair.low] < areas[pair.high] ? pair.high : pair.low;
      int lost = pair.low + pair.high - kept;
      if (!touched.get(lost) && into[kept] == kept) {
        into[lost] = kept;
        touched.set(lost);
        touched.set(kept);
      }
    }
    return labels.map(label -> label > 0 ? into[label] : label);
  }
}
