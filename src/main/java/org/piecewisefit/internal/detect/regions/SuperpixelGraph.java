package org.piecewisefit.internal.detect.regions;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.function.Predicate;
import org.piecewisefit.internal.core.image.RegionAdjacencyGraph;

/** The region adjacency graph of superpixels, with the rules by which they merge. */
final class SuperpixelGraph extends RegionAdjacencyGraph<Superpixel, SuperpixelBorder> {
  /** The factor by which each sweep raises the limit on the cost of a merge. */
  private static final double SWEEP = 10;

  /** The first limit. It is negligible beside the range of the values, which is one. */
  private static final double FIRST_LIMIT = 1e-7;

  SuperpixelGraph() {
    super(SuperpixelBorder::new);
  }

  /** Adds the side between a pixel and one of another superpixel, right of it or below. */
  void addSide(BorderPixel from, BorderPixel to, boolean down) {
    border(from.superpixel, to.superpixel).add(from, to, down);
  }

  /**
   * Merges until no border is weak, in sweeps of rising cost by Ward's criterion. Similar
   * superpixels merge first, so they grow compactly. Where an edge fades for a stretch, its two
   * sides meet only when their border includes all of it.
   */
  void mergeWhile(Predicate<SuperpixelBorder> weak) {
    double limit = 0;
    for (boolean any = true; any; ) {
      any = false;
      double cheapest = Double.MAX_VALUE;
      for (SuperpixelBorder border : borders()) {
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

  /** Merges until no border is below the given strength. */
  void mergeBelow(double least) {
    mergeWhile(border -> border.strength() < least);
  }

  /** Merges each superpixel that fails a test across its weakest border, the smallest first. */
  void prune(Predicate<Superpixel> keep) {
    List<Superpixel> bySize = new ArrayList<>(regions());
    bySize.sort(Comparator.comparingInt(superpixel -> superpixel.area));
    for (Superpixel superpixel : bySize) {
      if (!superpixel.borders().isEmpty() && !keep.test(superpixel)) {
        merge(
            Collections.min(
                superpixel.borders(), Comparator.comparingDouble(SuperpixelBorder::strength)));
      }
    }
  }

  /**
   * Merges across the borders with the least {@link SuperpixelBorder#weight} until {@code count}
   * superpixels are left.
   */
  void mergeDownTo(int count) {
    while (regions().size() > count && !borders().isEmpty()) {
      // While there are many, a tenth goes at a time.
      List<SuperpixelBorder> order = new ArrayList<>(borders());
      order.sort(Comparator.comparingDouble(SuperpixelBorder::weight));
      order.stream()
          .limit(1 + (regions().size() - count) / 10)
          .filter(b -> !b.removed)
          .forEach(this::merge);
    }
  }
}
