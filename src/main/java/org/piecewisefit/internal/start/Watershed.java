package org.piecewisefit.internal.start;

import java.util.Arrays;
import org.piecewisefit.internal.grid.Box;
import org.piecewisefit.internal.grid.Labels;

/** Divides a box along the crests of the gradient, so that every edge lies on a border. */
final class Watershed {
  /** The steps from a crest to where its edge has levelled out, but shading has not yet told. */
  private static final int FLANK = 4;

  /** The low bits of a height, which name a neighbour. */
  private static final int WAY = 7;

  /** The height of a pixel into which nothing drains. */
  private static final int WALL = Float.floatToIntBits(Float.NaN);

  /** On the map, the basins of the box, numbered from 0; none outside it. */
  final Labels basins;

  final int count;

  private final EdgeMap edges;

  /** For each pixel in and around the box, the least steep of itself and its four neighbours. */
  private final int[] drain;

  /**
   * The basins of a box within the map. One that drains out of the box ends at its side.
   *
   * @param least the strength below which a border is of no interest
   */
  Watershed(EdgeMap edges, Box box, double least) {
    this.edges = edges;
    Box map = edges.image.box;
    drain = drains(heights(box.grow(FLANK + 1)), box.grow(FLANK));
    int[] sink = drains(heights(box), box);
    Basins numbers = new Basins(edges, box, least);
    basins = new Labels(map);
    Arrays.fill(basins.values, Labels.NONE);
    for (int y = box.y0; y < box.y1(); y++) {
      for (int x = box.x0, i = map.index(x, y); x < box.x1(); x++, i++) {
        if (sink[i] == i) {
          basins.values[i] = numbers.number(x, y);
        }
      }
    }
    count = numbers.count();
    flood(sink, basins.values);
  }

  /** Fills in a spot for a pixel of the map, and returns it. */
  Spot read(int pixel, Zone zone, Spot spot) {
    spot.zone = zone;
    spot.gx = edges.gx[pixel];
    spot.gy = edges.gy[pixel];
    spot.steepness = edges.steepness[pixel];
    spot.strength = edges.strength[pixel];
    int foot = pixel;
    for (int step = 0; step < FLANK; step++) {
      foot = drain[foot];
    }
    spot.plateau = edges.image.values[foot];
    return spot;
  }

  /** Integers in the order of the steepness, and a wall where it is missing or outside a box. */
  private int[] heights(Box within) {
    int[] heights = new int[edges.steepness.length];
    Arrays.fill(heights, WALL);
    for (int y = within.y0; y < within.y1(); y++) {
      for (int i = edges.image.box.index(within.x0, y), end = i + within.width; i < end; i++) {
        heights[i] = Float.floatToIntBits(edges.steepness[i]) & ~WAY;
      }
    }
    return heights;
  }

  /**
   * The lowest of each pixel and its neighbours; of equals, the first. A wall drains to pixel 0.
   */
  private int[] drains(int[] heights, Box within) {
    int width = edges.image.box.width;
    int[] steps = {-width, -1, 0, 1, width};
    int[] drains = new int[heights.length];
    for (int y = within.y0; y < within.y1(); y++) {
      for (int i = edges.image.box.index(within.x0, y), end = i + within.width; i < end; i++) {
        // Each height carries its way, so that the least tells it with no branch.
        int before = Math.min(heights[i - width], heights[i - 1] + 1);
        int after = Math.min(heights[i + 1] + 3, heights[i + width] + 4);
        int lowest = Math.min(Math.min(before, after), heights[i] + 2);
        drains[i] = heights[i] == WALL ? 0 : i + steps[lowest & WAY];
      }
    }
    return drains;
  }

  /** Gives each pixel the label of the one at which it ends. */
  private static void flood(int[] sink, int[] labels) {
    for (int i = 0; i < sink.length; i++) {
      int end = sink[sink[sink[sink[i]]]];
      while (sink[end] != end) {
        end = sink[end];
      }
      sink[i] = end;
      labels[i] = labels[end];
    }
  }
}
