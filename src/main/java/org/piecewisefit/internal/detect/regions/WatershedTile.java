package org.piecewisefit.internal.detect.regions;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.ToIntFunction;
import java.util.stream.Stream;
import org.piecewisefit.internal.core.image.Box;
import org.piecewisefit.internal.core.image.LabelRuns;
import org.piecewisefit.internal.core.image.Labels;

/**
 * The superpixels of one tile, after merging across weak borders. It keeps only what is needed to
 * join it to its neighbours.
 */
final class WatershedTile {

  final SuperpixelGraph graph = new SuperpixelGraph();

  /** The pixels along its left, upper, right and lower side; null where there is no value. */
  private final BorderPixel[][] sidePixels;

  /** For each pixel, the index of its superpixel in the list. */
  private final LabelRuns places;

  private final List<Superpixel> superpixels = new ArrayList<>();
  private final double least;

  /** Divides a box, on a map that reaches past it, along borders of the least strength or more. */
  WatershedTile(EdgeMap edges, Box box, double least) {
    this.least = least;
    GradientWatershed watershed = new GradientWatershed(edges, box, least);
    Superpixel[] ofBasin = new Superpixel[watershed.count];
    SuperpixelGraph ofBasins = new SuperpixelGraph();
    Arrays.setAll(ofBasin, basin -> ofBasins.add(new Superpixel(edges.components.size())));
    for (int y = box.y0; y < box.y1(); y++) {
      addRow(watershed, ofBasin, edges.image.box.index(box.x0, y), box.width, ofBasins);
    }
    ofBasins.mergeBelow(least);
    Arrays.setAll(ofBasin, basin -> ofBasins.current(ofBasin[basin]));
    // A new graph does not keep the many basins that were merged away.
    graph.takeOver(ofBasins);
    sidePixels =
        Stream.of(
                new Box(box.x0, box.y0, 1, box.height), new Box(box.x0, box.y0, box.width, 1),
                new Box(box.x1() - 1, box.y0, 1, box.height),
                    new Box(box.x0, box.y1() - 1, box.width, 1))
            .map(side -> borderPixels(watershed, ofBasin, side))
            .toArray(BorderPixel[][]::new);
    Map<Superpixel, Integer> place = new HashMap<>();
    superpixels.addAll(graph.regions());
    superpixels.forEach(superpixel -> place.put(superpixel, place.size()));
    places =
        new LabelRuns(watershed.basins.on(box))
            .map(basin -> basin == Labels.NONE ? basin : place.get(ofBasin[basin]));
  }

  /** Adds to a graph the sides between this tile and the one right of it, or below. */
  void join(WatershedTile next, boolean down, SuperpixelGraph whole) {
    BorderPixel[] own = sidePixels[down ? 3 : 2];
    BorderPixel[] other = next.sidePixels[down ? 1 : 0];
    for (int k = 0; k < own.length; k++) {
      if (own[k] != null && other[k] != null) {
        whole.addSide(own[k], other[k], down);
      }
    }
  }

  /** Each pixel's label, given that of each superpixel. */
  LabelRuns labels(ToIntFunction<Superpixel> label) {
    return places.map(k -> k == Labels.NONE ? k : label.applyAsInt(superpixels.get(k)));
  }

  /** Adds a row of pixels to their superpixels, and their right and lower sides to the borders. */
  private void addRow(
      GradientWatershed watershed,
      Superpixel[] ofBasin,
      int first,
      int count,
      SuperpixelGraph graph) {
    int[] basins = watershed.basins.values;
    EdgeMap edges = watershed.edges;
    BorderPixel own = new BorderPixel(edges.components.size());
    BorderPixel other = new BorderPixel(edges.components.size());
    for (int i = first; i < first + count; i++) {
      if (basins[i] != Labels.NONE) {
        Superpixel superpixel = ofBasin[basins[i]];
        // The flank of a strong edge has a part of the level beyond it, so steep pixels count for
        // less.
        double slope = edges.steepness[i] / least;
        superpixel.add(edges.components, i, 1 / (1 + slope * slope));
        for (int down = 0; down < 2; down++) {
          int next = i + 1 + down * (edges.image.box.width - 1);
          if (basins[next] != basins[i] && basins[next] != Labels.NONE) {
            graph.addSide(
                watershed.read(i, superpixel, own),
                watershed.read(next, ofBasin[basins[next]], other),
                down == 1);
          }
        }
      }
    }
  }

  private static BorderPixel[] borderPixels(
      GradientWatershed watershed, Superpixel[] ofBasin, Box side) {
    BorderPixel[] borderPixels = new BorderPixel[side.size()];
    side.forEach(
        (x, y, k) -> {
          int pixel = watershed.basins.box.index(x, y);
          int basin = watershed.basins.values[pixel];
          borderPixels[k] =
              basin == Labels.NONE
                  ? null
                  : watershed.read(
                      pixel, ofBasin[basin], new BorderPixel(watershed.edges.components.size()));
        });
    return borderPixels;
  }
}
