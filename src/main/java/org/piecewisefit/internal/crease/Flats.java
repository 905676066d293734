package org.piecewisefit.internal.crease;

import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Function;
import org.piecewisefit.internal.grid.Quantiles;
import org.piecewisefit.internal.grid.Runs;
import org.piecewisefit.internal.model.Outline.Segment;
import org.piecewisefit.internal.model.Pair;
import org.piecewisefit.internal.spline.Field;

/** Finds the borders that are no creases: those between two parts of one surface, or a sliver's. */
final class Flats {
  /** The least mean width of a facet, with the padding past the frame, in mesh widths. */
  private static final double THINNEST = 3.5;

  /** A border at which the slope changes by less than this share of the most is no crease. */
  private static final double FLAT = 0.1;

  private Flats() {}

  /** The labels with the two sides of the flattest border made one, if that is no crease. */
  static Runs mergeOne(Sweep sweep, Function<Pair, Field> selectors, double mesh) {
    Runs labels = sweep.labels;
    int[] areas = labels.areas();
    Map<Pair, Double> bends = new TreeMap<>();
    for (Map.Entry<Pair, List<Segment>> border : sweep.borders.entrySet()) {
      Pair pair = border.getKey();
      if (Math.min(areas[pair.low], areas[pair.high])
          < THINNEST * mesh * Segment.length(border.getValue())) {
        bends.put(pair, -1.0);
      } else {
        bends.put(pair, bend(selectors.apply(pair), border.getValue()));
      }
    }
    double sharpest = bends.values().stream().reduce(0.0, Math::max);
    return bends.keySet().stream()
        .filter(pair -> bends.get(pair) < FLAT * sharpest)
        .min(Comparator.comparing(bends::get))
        .map(pair -> merge(labels, pair, areas))
        .orElse(labels);
  }

  private static double bend(Field difference, List<Segment> border) {
    return Quantiles.median(
        border, at -> difference.slope(at.x, at.y, at.nx(), at.ny()), at -> at.length);
  }

  /** The larger of the two keeps its label, and so its piece. */
  private static Runs merge(Runs labels, Pair pair, int[] areas) {
    int kept = areas[pair.low] < areas[pair.high] ? pair.high : pair.low;
    return labels.map(label -> label == pair.low || label == pair.high ? kept : label);
  }
}
