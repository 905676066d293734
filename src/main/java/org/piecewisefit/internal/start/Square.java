package org.piecewisefit.internal.start;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.ToIntFunction;
import java.util.stream.Stream;
import org.piecewisefit.internal.grid.Box;
import org.piecewisefit.internal.grid.Labels;
import org.piecewisefit.internal.grid.Raster;
import org.piecewisefit.internal.grid.Runs;

/**
 * The zones of one square of an image, with its weak borders merged away. Squares are made side by
 * side, and keep only what is needed to join them.
 */
final class Square {

  final Mosaic mosaic = new Mosaic();

  /** The pixels along its left, upper, right and lower side; null where there is no value. */
  private final Spot[][] rim;

  /** For each pixel, its zone's place in {@link #zones}. */
  private final Runs places;

  private final List<Zone> zones = new ArrayList<>();

  /** Divides a box, on a map that reaches past it, along borders of the least strength or more. */
  Square(EdgeMap edges, Box box, double least) {
    Watershed watershed = new Watershed(edges, box, least);
    Zone[] ofBasin = new Zone[watershed.count];
    Arrays.setAll(ofBasin, basin -> mosaic.newZone());
    for (int y = box.y0; y < box.y1(); y++) {
      addRow(edges.image, watershed, ofBasin, edges.image.box.index(box.x0, y), box.width);
    }
    mosaic.mergeBelow(least);
    Arrays.setAll(ofBasin, basin -> ofBasin[basin].whole());
    rim =
        Stream.of(
                new Box(box.x0, box.y0, 1, box.height), new Box(box.x0, box.y0, box.width, 1),
                new Box(box.x1() - 1, box.y0, 1, box.height),
                    new Box(box.x0, box.y1() - 1, box.width, 1))
            .map(side -> spots(watershed, ofBasin, side))
            .toArray(Spot[][]::new);
    Map<Zone, Integer> place = new HashMap<>();
    zones.addAll(mosaic.zones());
    zones.forEach(zone -> place.put(zone, place.size()));
    places =
        new Runs(watershed.basins.on(box))
            .map(basin -> basin == Labels.NONE ? basin : place.get(ofBasin[basin]));
  }

  /** Adds to a mosaic the sides between this square and the one right of it, or below. */
  void join(Square next, boolean down, Mosaic whole) {
    Spot[] own = rim[down ? 3 : 2];
    Spot[] other = next.rim[down ? 1 : 0];
    for (int k = 0; k < own.length; k++) {
      if (own[k] != null && other[k] != null) {
        whole.addSide(own[k], other[k], down);
      }
    }
  }

  /** Each pixel's label, given each zone's. */
  Runs labels(ToIntFunction<Zone> label) {
    return places.map(k -> k == Labels.NONE ? k : label.applyAsInt(zones.get(k).whole()));
  }

  /** Adds some pixels of the map to their zones, and their right and lower sides to the borders. */
  private void addRow(Raster image, Watershed watershed, Zone[] ofBasin, int first, int count) {
    int[] basins = watershed.basins.values;
    Spot own = new Spot();
    Spot other = new Spot();
    for (int i = first; i < first + count; i++) {
      if (basins[i] != Labels.NONE) {
        Zone zone = ofBasin[basins[i]];
        zone.add(image, i);
        for (int down = 0; down < 2; down++) {
          int next = i + 1 + down * (image.box.width - 1);
          if (basins[next] != basins[i] && basins[next] != Labels.NONE) {
            mosaic.addSide(
                watershed.read(i, zone, own),
                watershed.read(next, ofBasin[basins[next]], other),
                down == 1);
          }
        }
      }
    }
  }

  private static Spot[] spots(Watershed watershed, Zone[] ofBasin, Box side) {
    Spot[] spots = new Spot[side.size()];
    side.forEach(
        (x, y, k) -> {
          int pixel = watershed.basins.box.index(x, y);
          int basin = watershed.basins.values[pixel];
          spots[k] =
              basin == Labels.NONE ? null : watershed.read(pixel, ofBasin[basin], new Spot());
        });
    return spots;
  }
}
