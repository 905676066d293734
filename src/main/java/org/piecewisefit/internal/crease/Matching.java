package org.piecewisefit.internal.crease;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Comparator;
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
    List<Twins> all = new ArrayList<>();
    workers
        .map(Workers.indices(facets.length), a -> twins(patches, facets, a))
        .forEach(all::addAll);
    Unions same = join(all, facets);
    int[] labels =
        IntStream.range(0, same.size()).map(surface -> 1 + same.first(surface)).toArray();
    return Runs.of(
            domain.box, strip -> paint(strip, patches, facets, labels).within(domain), workers)
        .filled();
  }

  /**
   * Joins twins, the surest first, but never two surfaces of one patch: a neighbour that misses the
   * crease between those may pass for either.
   */
  private static Unions join(List<Twins> all, Facets[] facets) {
    Unions same = new Unions(MOST * facets.length);
    // By the first surface of each set, the creased patches in which it shows.
    List<BitSet> seen = new ArrayList<>();
    for (int surface = 0; surface < same.size(); surface++) {
      int patch = surface / MOST;
      seen.add(new BitSet());
      seen.get(surface).set(patch, facets[patch] != null && facets[patch].count() > 1);
    }
    all.sort(Comparator.comparingDouble(twins -> twins.doubt));
    for (Twins twins : all) {
      Pair sets = new Pair(same.first(twins.one), same.first(twins.other));
      if (!seen.get(sets.low).intersects(seen.get(sets.high))) {
        same.join(sets.low, sets.high);
        seen.get(sets.low).or(seen.get(sets.high));
      }
    }
    return same;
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
  private static List<Twins> twins(Patches patches, Facets[] facets, int a) {
    List<Twins> twins = new ArrayList<>();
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
            double doubt = (facets[a].misfit + facets[b].misfit) * either / shared;
            twins.add(new Twins(MOST * a + k / MOST, MOST * b + other, doubt));
          }
        }
      }
    }
    return twins;
  }

  /** Two surfaces that show on mostly the same pixels. */
  private static final class Twins {
    final int one;
    final int other;

    /**
     * The misfit of their patches, which a missed crease raises, over the share of pixels in
     * common.
     */
    final double doubt;

    Twins(int one, int other, double doubt) {
      this.one = one;
      this.other = other;
      this.doubt = doubt;
    }
  }
}
