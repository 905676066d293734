package org.piecewisefit.internal.start;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.function.Predicate;
import java.util.function.ToIntFunction;
import org.piecewisefit.internal.grid.Labels;

/** An image divided into zones, which start as watershed basins and merge across weak borders. */
final class Mosaic {
  /** The factor by which each sweep raises the cost up to which zones merge. */
  private static final double SWEEP = 4;

  /** A cost that is nothing beside the range of the values, which is one. */
  private static final double FIRST_LIMIT = 1e-7;

  private final Labels basins;
  private final Zone[] zoneOfBasin;
  private final List<Zone> zones = new ArrayList<>();
  private final List<Border> borders = new ArrayList<>();

  Mosaic(EdgeMap edges) {
    Watershed watershed = new Watershed(edges);
    basins = watershed.basins;
    zoneOfBasin = new Zone[Arrays.stream(basins.values).max().orElse(-1) + 1];
    Arrays.setAll(zoneOfBasin, basin -> new Zone());
    zones.addAll(Arrays.asList(zoneOfBasin));
    basins.box.forEach(
        (x, y, i) -> {
          if (basins.values[i] != Labels.NONE) {
            Zone zone = zoneOfBasin[basins.values[i]];
            zone.area++;
            zone.sum += edges.image.values[i];
            zone.rim += rim(x - 1, y) + rim(x + 1, y) + rim(x, y - 1) + rim(x, y + 1);
            for (int down = 0; down < 2; down++) {
              int next = basins.at(x + 1 - down, y + down);
              if (next != Labels.NONE && next != basins.values[i]) {
                border(zone, zoneOfBasin[next])
                    .add(edges, watershed, zone, i, basins.box.index(x + 1 - down, y + down));
              }
            }
          }
        });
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

  /** Each pixel's label, given each zone's. */
  Labels paint(ToIntFunction<Zone> label) {
    int[] ofBasin = Arrays.stream(zoneOfBasin).map(Zone::whole).mapToInt(label).toArray();
    Labels labels = new Labels(basins.box);
    Arrays.setAll(
        labels.values,
        i -> basins.values[i] == Labels.NONE ? Labels.NONE : ofBasin[basins.values[i]]);
    return labels;
  }

  private Border border(Zone one, Zone other) {
    Border border = one.borderWith(other);
    if (border == null) {
      border = one.meet(other);
      borders.add(border);
    }
    return border;
  }

  private int rim(int x, int y) {
    return basins.at(x, y) == Labels.NONE ? 1 : 0;
  }
}
