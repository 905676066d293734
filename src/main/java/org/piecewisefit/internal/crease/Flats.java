package org.piecewisefit.internal.crease;

import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.piecewisefit.internal.grid.Labels;
import org.piecewisefit.internal.grid.Quantiles;
import org.piecewisefit.internal.model.Outline.Segment;
import org.piecewisefit.internal.model.Pair;
import org.piecewisefit.internal.model.Partition;
import org.piecewisefit.internal.spline.Field;

/** Finds the borders that are no creases: those between two parts of one surface, or a sliver's. */
final class Flats {
  /** The least mean width of a facet, with the padding past the frame, in mesh widths. */
  private static final double THINNEST = 3.5;

  /** A border at which the slope changes by less than this share of the most is no crease. */
  private static final double FLAT = 0.1;

  private Flats() {}

  /** The labels with the two sides of the flattest border made one, if that is no crease. */
  static Labels mergeOne(Partition partition, double mesh) {
    int[] areas = partition.labels.areas();
    Map<Pair, Double> bends = new TreeMap<>();
    for (Map.Entry<Pair, List<Segment>> border : partition.borders().entrySet()) {
      Pair pair = border.getKey();
      if (Math.min(areas[pair.low], areas[pair.high])
          < THINNEST * mesh * length(border.getValue())) {
        bends.put(pair, -1.0);
      } else if (partition.selectors.containsKey(pair)) {
        bends.put(pair, bend(partition.selectors.get(pair).field, border.getValue()));
      }
    }
    double sharpest = bends.values().stream().reduce(0.0, Math::max);
    return bends.keySet().stream()
        .filter(pair -> bends.get(pair) < FLAT * sharpest)
        .min(Comparator.comparing(bends::get))
        .map(pair -> merge(partition.labels, pair, areas))
        .orElse(partition.labels);
  }

  static double length(List<Segment> border) {
    return border.stream().mapToDouble(at -> at.length).sum();
  }

  private static double bend(Field difference, List<Segment> border) {
    return Quantiles.median(
        border, at -> difference.slope(at.x, at.y, at.nx(), at.ny()), at -> at.length);
  }

  /** The larger of the two keeps its label, and so its piece. */
  private static Labels merge(Labels labels, Pair pair, int[] areas) {
    int kept = areas[pair.low] < areas[pair.high] ? pair.high : pair.low;
    return labels.map(label -> label == pair.low || label == pair.high ? kept : label);
  }
}
