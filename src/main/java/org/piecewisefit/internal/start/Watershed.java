package org.piecewisefit.internal.start;

import org.piecewisefit.internal.grid.Box;
import org.piecewisefit.internal.grid.Labels;

/** Divides an image along the crests of its gradient, so that every edge lies on a border. */
final class Watershed {
  /** The steps from a crest to where its edge has levelled out, but shading has not yet told. */
  private static final int FLANK = 4;

  /** The basins, numbered from 0. */
  final Labels basins;

  private final EdgeMap edges;

  /** For each pixel, the least steep of itself and its four neighbours. */
  private final int[] drain;

  Watershed(EdgeMap edges) {
    this.edges = edges;
    Box box = edges.image.box;
    drain = new int[box.size()];
    box.forEach(
        (x, y, i) ->
            drain[i] = lower(lower(lower(lower(i, x - 1, y), x + 1, y), x, y - 1), x, y + 1));
    basins = new Labels(box);
    int count = 0;
    for (int i = 0; i < drain.length; i++) {
      if (drain[i] == i) {
        basins.values[i] = Float.isNaN(edges.steepness[i]) ? Labels.NONE : count++;
      }
    }
    int[] sink = drain.clone();
    for (int i = 0; i < sink.length; i++) {
      while (sink[sink[i]] != sink[i]) {
        sink[i] = sink[sink[i]];
      }
      basins.values[i] = basins.values[sink[i]];
    }
  }

  /** The image's value at the foot of the flank on which the pixel lies. */
  float plateau(int pixel) {
    int foot = pixel;
    for (int step = 0; step < FLANK; step++) {
      foot = drain[foot];
    }
    return edges.image.values[foot];
  }

  /** The less steep of two pixels; of equals, the earlier. A missing pixel never drains. */
  private int lower(int pixel, int x, int y) {
    if (!edges.image.box.contains(x, y)) {
      return pixel;
    }
    int other = edges.image.box.index(x, y);
    float fall = edges.steepness[pixel] - edges.steepness[other];
    return fall > 0 || (fall == 0 && other < pixel) ? other : pixel;
  }
}
