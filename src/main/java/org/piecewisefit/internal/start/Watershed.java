package org.piecewisefit.internal.start;

import org.piecewisefit.internal.grid.Box;
import org.piecewisefit.internal.grid.Labels;

/** Divides a box along the crests of the gradient, so that every edge lies on a border. */
final class Watershed {
  /** The steps from a crest to where its edge has levelled out, but shading has not yet told. */
  private static final int FLANK = 4;

  /** The basins, numbered from 0. */
  final Labels basins;

  final int count;
  private final EdgeMap edges;

  /** For each pixel of the map, the least steep of itself and its four neighbours. */
  private final int[] drain;

  /** The basins of a box within the map. One that drains out of the box ends at its side. */
  Watershed(EdgeMap edges, Box box) {
    this.edges = edges;
    Box map = edges.image.box;
    drain = new int[map.size()];
    map.forEach((x, y, i) -> drain[i] = lowest(x, y, i, map));
    int[] sink = new int[box.size()];
    basins = new Labels(box);
    Box inner = box.grow(-1);
    int found = 0;
    for (int y = box.y0; y < box.y1(); y++) {
      for (int x = box.x0; x < box.x1(); x++) {
        int i = box.index(x, y);
        int pixel = map.index(x, y);
        int step = (inner.contains(x, y) ? drain[pixel] : lowest(x, y, pixel, box)) - pixel;
        sink[i] = i + (Math.abs(step) == map.width ? Integer.signum(step) * box.width : step);
        if (step == 0) {
          basins.values[i] = Float.isNaN(edges.steepness[pixel]) ? Labels.NONE : found++;
        }
      }
    }
    count = found;
    for (int i = 0; i < sink.length; i++) {
      while (sink[sink[i]] != sink[i]) {
        sink[i] = sink[sink[i]];
      }
      basins.values[i] = basins.values[sink[i]];
    }
  }

  /** Fills in a spot for a pixel, and returns it. */
  Spot read(int x, int y, Zone zone, Spot spot) {
    int pixel = edges.image.box.index(x, y);
    spot.zone = zone;
    spot.gx = edges.gx[pixel];
    spot.gy = edges.gy[pixel];
    spot.steepness = edges.steepness[pixel];
    spot.strength = edges.strength[pixel];
    for (int step = 0; step < FLANK; step++) {
      pixel = drain[pixel];
    }
    spot.plateau = edges.image.values[pixel];
    return spot;
  }

  /** The least steep of a pixel and its neighbours within a box; of equals, the first. */
  private int lowest(int x, int y, int pixel, Box within) {
    int width = edges.image.box.width;
    float[] steepness = edges.steepness;
    int lowest = pixel;
    if (x > within.x0 && steepness[pixel - 1] <= steepness[lowest]) {
      lowest = pixel - 1;
    }
    if (y > within.y0 && steepness[pixel - width] <= steepness[lowest]) {
      lowest = pixel - width;
    }
    if (x + 1 < within.x1() && steepness[pixel + 1] < steepness[lowest]) {
      lowest = pixel + 1;
    }
    if (y + 1 < within.y1() && steepness[pixel + width] < steepness[lowest]) {
      lowest = pixel + width;
    }
    return lowest;
  }
}
