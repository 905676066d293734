package org.piecewisefit.internal.start;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.function.Predicate;

/** An image divided into zones, which start as watershed basins and merge across weak borders. */
final class SuperpixelGraph extends RegionAdjacencyGraph<Superpixel, Border> {
  /** The factor by which each sweep raises the cost up to which zones merge. */
  private static final double SWEEP = 10;

  /** A cost that is nothing beside the range of the values, which is one. */
  private static final double FIRST_LIMIT = 1e-7;

  SuperpixelGraph() {
    super(Border::new);
  }

  /** Adds the side between a pixel and one of another zone, right of it or below. */
  void addSide(BorderPixel from, BorderPixel to, boolean down) {
    border(from.superpixel, to.superpixel).add(from, to, down);
  }

  /**
   * Merges zones until no border is weak. The most alike go first. So zones grow compactly, and
   * where an edge fades for a stretch, its two sides meet only once they share all of it.
   */
  void mergeWhile(Predicate<Border> weak) {
    double limit = 0;
    for (boolean any = true; any; ) {
      any = false;
      double cheapest = Double.MAX_VALUE;
      for (Border border : borders()) {
        if (!border.removed && weak.test(border)) {
          any = true;
          double cost = border.cost();
          if (cost <= limit) {
            merge(border);
          } else {
            cheapest = Math.min(cheapest, cost);
          }
        }
      }
      limit = SWEEP * Math.max(Math.max(limit, FIRST_LIMIT), cheapest);
    }
  }

  /** Merges zones until no border is below the given strength. */
  void mergeBelow(double least) {
    mergeWhile(border -> border.strength() < least);
  }

  /** Merges each zone that is not worth keeping across its weakest border, the smallest first. */
  void prune(Predicate<Superpixel> keep) {
    List<Superpixel> bySize = new ArrayList<>(regions());
    bySize.sort(Comparator.comparingInt(superpixel -> superpixel.area));
    for (Superpixel superpixel : bySize) {
      if (!superpixel.borders().isEmpty() && !keep.test(superpixel)) {
        merge(Collections.min(superpixel.borders(), Comparator.comparingDouble(Border::strength)));
      }
    }
  }

  /** Merges the zones that differ least at their border, by their size, until so many are left. */
  void mergeDownTo(int count) {
    while (regions().size() > count && !borders().isEmpty()) {
      // While there are many, a tenth goes at a time.
      List<Border> order = new ArrayList<>(borders());
      order.sort(Comparator.comparingDouble(Border::weight));
      order.stream()
          .limit(1 + (regions().size() - count) / 10)
          .filter(b -> !b.removed)
          .forEach(this::merge);
    }
  }
}
