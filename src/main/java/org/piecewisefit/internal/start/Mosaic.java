package org.piecewisefit.internal.start;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.function.Predicate;

/** An image divided into zones, which start as watershed basins and merge across weak borders. */
final class Mosaic {
  /** The factor by which each sweep raises the cost up to which zones merge. */
  private static final double SWEEP = 10;

  /** A cost that is nothing beside the range of the values, which is one. */
  private static final double FIRST_LIMIT = 1e-7;

  private final ArrayList<Zone> zones = new ArrayList<>();
  private final ArrayList<Border> borders = new ArrayList<>();

  Zone newZone() {
    Zone zone = new Zone();
    zones.add(zone);
    return zone;
  }

  /** Adds the side between a pixel and one of another zone, right of it or below. */
  void addSide(Spot from, Spot to, boolean down) {
    Border border = from.zone.borderWith(to.zone);
    if (border == null) {
      border = from.zone.meet(to.zone);
      borders.add(border);
    }
    border.add(from, to, down);
  }

  /** Moves the zones and the borders of another mosaic into this. */
  void takeOver(Mosaic part) {
    zones.addAll(part.zones());
    borders.addAll(part.borders());
    part.zones.clear();
    part.zones.trimToSize();
    part.borders.clear();
    part.borders.trimToSize();
  }

  List<Zone> zones() {
    zones.removeIf(zone -> zone.whole() != zone);
    return zones;
  }

  List<Border> borders() {
    borders.removeIf(Border::isGone);
    return borders;
  }

  /**
   * Merges zones until no border is weak. The most alike go first. So zones grow compactly, and
   * where an edge fades for a stretch, its two sides meet only once they share all of it.
   */
  void merge(Predicate<Border> weak) {
    double limit = 0;
    for (boolean any = true; any; ) {
      any = false;
      double cheapest = Double.MAX_VALUE;
      for (Border border : borders()) {
        if (!border.isGone() && weak.test(border)) {
          any = true;
          double cost = border.cost();
          if (cost <= limit) {
            Zone.merge(border);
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
    merge(border -> border.strength() < least);
  }

  /** Merges each zone that is not worth keeping across its weakest border, the smallest first. */
  void prune(Predicate<Zone> keep) {
    List<Zone> bySize = new ArrayList<>(zones());
    bySize.sort(Comparator.comparingInt(zone -> zone.area));
    for (Zone zone : bySize) {
      if (!zone.borders().isEmpty() && !keep.test(zone)) {
        Zone.merge(Collections.min(zone.borders(), Comparator.comparingDouble(Border::strength)));
      }
    }
  }

  /** Merges the zones that differ least at their border, by their size, until so many are left. */
  void mergeDownTo(int count) {
    while (zones().size() > count && !borders().isEmpty()) {
      // While there are many, a tenth goes at a time.
      List<Border> order = new ArrayList<>(borders());
      order.sort(Comparator.comparingDouble(Border::weight));
      order.stream()
          .limit(1 + (zones().size() - count) / 10)
          .filter(b -> !b.isGone())
          .forEach(Zone::merge);
    }
  }
}
