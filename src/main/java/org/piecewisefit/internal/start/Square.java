package org.piecewisefit.internal.start;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Predicate;
import java.util.function.ToIntFunction;
import org.piecewisefit.internal.grid.Box;
import org.piecewisefit.internal.grid.Labels;
import org.piecewisefit.internal.grid.Runs;

/**
 * The zones of one square of an image, with its weak borders merged away. Squares are made side by
 * side, and keep only what is needed to join them.
 */
final class Square {
  final Box box;
  final Mosaic mosaic = new Mosaic();

  /** The pixels along its four sides; null where there is no value. */
  private final Map<Integer, Spot> rim = new HashMap<>();

  /** For each pixel, its zone's place in {@link #zones}. */
  private final Runs places;

  private final List<Zone> zones = new ArrayList<>();

  /** Divides a box, on a map that reaches past it. */
  Square(EdgeMap edges, Box box, Predicate<Border> weak) {
    this.box = box;
    Watershed watershed = new Watershed(edges, box);
    Labels basins = watershed.basins;
    Zone[] ofBasin = new Zone[watershed.count];
    Arrays.setAll(ofBasin, basin -> mosaic.newZone());
    boolean holed = Arrays.stream(basins.values).anyMatch(basin -> basin == Labels.NONE);
    Spot own = new Spot();
    Spot other = new Spot();
    box.forEach(
        (x, y, i) -> {
          int basin = basins.values[i];
          if (basin != Labels.NONE) {
            boolean onSide = x == box.x0 || y == box.y0 || x == box.x1() - 1 || y == box.y1() - 1;
            ofBasin[basin].add(edges.image, x, y, onSide || holed);
            for (int down = 0; down < 2; down++) {
              int next = basins.at(x + 1 - down, y + down);
              if (next != Labels.NONE && next != basin) {
                mosaic.addSide(
                    watershed.read(x, y, ofBasin[basin], own),
                    watershed.read(x + 1 - down, y + down, ofBasin[next], other),
                    down == 1);
              }
            }
            if (onSide) {
              rim.put(i, watershed.read(x, y, ofBasin[basin], new Spot()));
            }
          }
        });
    mosaic.merge(weak);
    rim.values().forEach(spot -> spot.zone = spot.zone.whole());
    Map<Zone, Integer> place = new HashMap<>();
    mosaic.zones().forEach(zone -> place.put(zone, place.size()));
    zones.addAll(mosaic.zones());
    int[] placeOfBasin = Arrays.stream(ofBasin).mapToInt(zone -> place.get(zone.whole())).toArray();
    places = new Runs(basins.map(basin -> basin == Labels.NONE ? basin : placeOfBasin[basin]));
  }

  /** Adds to a mosaic the sides between this square and the one right of it, or below. */
  void join(Square next, boolean down, Mosaic whole) {
    Box seam =
        down
            ? new Box(box.x0, box.y1() - 1, box.width, 1)
            : new Box(box.x1() - 1, box.y0, 1, box.height);
    seam.forEach(
        (x, y, i) -> {
          Spot own = rim.get(box.index(x, y));
          Spot other = next.rim.get(next.box.index(down ? x : x + 1, down ? y + 1 : y));
          if (own != null && other != null) {
            whole.addSide(own, other, down);
          }
        });
  }

  /** Each pixel's label, given each zone's. */
  Runs labels(ToIntFunction<Zone> label) {
    return places.map(k -> k == Labels.NONE ? k : label.applyAsInt(zones.get(k).whole()));
  }
}
