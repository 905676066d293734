package org.piecewisefit.internal.crease;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.piecewisefit.internal.grid.Box;
import org.piecewisefit.internal.grid.Labels;
import org.piecewisefit.internal.grid.Raster;
import org.piecewisefit.internal.grid.Runs;
import org.piecewisefit.internal.grid.Unions;
import org.piecewisefit.internal.model.Pair;
import org.piecewisefit.internal.spline.Patches;
import org.piecewisefit.internal.work.Workers;

/** Matches the surfaces of neighbouring patches, by where they show in the overlap. */
final class Matching {
  /** The most surfaces of a patch. Surface k of patch p has the number MOST * p + k. */
  private static final int MOST = 3;

  private Matching() {}

  /**
   * The label of each pixel of a domain, from the patch that weighs most there.
   *
   * @param facets null for a patch with no samples
   */
  static Runs labels(Patches patches, Facets[] facets, Raster domain, Workers workers) {
    Unions same = new Unions(MOST * facets.length);
    for (List<Pair> twins :
        workers.map(Workers.indices(facets.length), a -> twins(patches, facets, a))) {
      twins.forEach(pair -> same.join(pair.low, pair.high));
    }
    int[] labels =
        IntStream.range(0, same.size()).map(surface -> 1 + same.first(surface)).toArray();
    return Runs.of(
            domain.box, strip -> paint(strip, patches, facets, labels).within(domain), workers)
        .filled();
  }

  private static Labels paint(Box strip, Patches patches, Facets[] facets, int[] labels) {
    Labels painted = new Labels(strip);
    for (int patch : patches.reaching(strip)) {
      if (facets[patch] != null) {
        patches
            .core(patch)
            .intersect(strip)
            .forEach(
                (x, y, i) ->
                    painted.values[strip.index(x, y)] =
                        labels[MOST * patch + facets[patch].showing(x + 0.5, y + 0.5)]);
      }
    }
    return painted;
  }

  /** The surfaces of a patch and of an earlier one that show on mostly the same pixels. */
  private static List<Pair> twins(Patches patches, Facets[] facets, int a) {
    List<Pair> twins = new ArrayList<>();
    for (int b : patches.reaching(patches.bounds(a))) {
      if (b < a && facets[a] != null && facets[b] != null) {
        Box overlap = patches.bounds(a).intersect(patches.bounds(b));
        int[][] both = new int[MOST][MOST];
        overlap.forEach(
            (x, y, i) ->
                both[facets[a].showing(x + 0.5, y + 0.5)][facets[b].showing(x + 0.5, y + 0.5)]++);
        for (int k = 0; k < MOST * MOST; k++) {
          int other = k % MOST;
          int shared = both[k / MOST][other];
          int either =
              Arrays.stream(both[k / MOST]).sum()
                  + Arrays.stream(both).mapToInt(row -> row[other]).sum()
                  - shared;
          // A sliver says too little: the patch that sees more of it may have the other's label
          // there.
          if (2 * shared > either && 10 * shared > overlap.size()) {
            twins.add(new Pair(MOST * a + k / MOST, MOST * b + other));
          }
        }
      }
    }
    return twins;
  }
}
