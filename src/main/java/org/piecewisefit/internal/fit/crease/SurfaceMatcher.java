package org.piecewisefit.internal.fit.crease;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import org.piecewisefit.internal.core.geometry.LabelPair;
import org.piecewisefit.internal.core.image.Box;
import org.piecewisefit.internal.core.image.LabelRuns;
import org.piecewisefit.internal.core.image.Labels;
import org.piecewisefit.internal.core.image.Raster;
import org.piecewisefit.internal.core.image.UnionFind;
import org.piecewisefit.internal.core.spline.Patches;
import org.piecewisefit.internal.core.threads.Workers;

/**
 * Matches the surfaces of neighbouring patches, by the overlap of the pixels at which they are
 * visible.
 */
final class SurfaceMatcher {
  /** The most surfaces of a patch. Surface k of patch p has the number MOST * p + k. */
  private static final int MOST = 3;

  private SurfaceMatcher() {}

  /**
   * The label of each pixel of a domain, from the patch that weighs most there.
   *
   * @param envelopes null for a patch with no samples
   */
  static LabelRuns labels(
      Patches patches, PolynomialEnvelope[] envelopes, Raster domain, Workers workers) {
    List<Match> all = new ArrayList<>();
    workers
        .map(Workers.indices(envelopes.length), a -> matches(patches, envelopes, a))
        .forEach(all::addAll);
    UnionFind same = joinMatches(all, envelopes);
    int[] labels = IntStream.range(0, same.size()).map(surface -> 1 + same.find(surface)).toArray();
    return LabelRuns.of(
            domain.box, strip -> paint(strip, patches, envelopes, labels).within(domain), workers)
        .filled();
  }

  /**
   * Joins matched surfaces, the most certain first. Two surfaces of one patch are never joined,
   * since a neighbour that missed the crease between them may match both.
   */
  private static UnionFind joinMatches(List<Match> all, PolynomialEnvelope[] envelopes) {
    UnionFind same = new UnionFind(MOST * envelopes.length);
    // By the first surface of each set, the creased patches in which it shows.
    List<BitSet> seen = new ArrayList<>();
    for (int surface = 0; surface < same.size(); surface++) {
      int patch = surface / MOST;
      seen.add(new BitSet());
      seen.get(surface).set(patch, envelopes[patch] != null && envelopes[patch].count() > 1);
    }
    all.sort(Comparator.comparingDouble(match -> match.cost));
    for (Match match : all) {
      LabelPair sets = new LabelPair(same.find(match.one), same.find(match.other));
      if (!seen.get(sets.low).intersects(seen.get(sets.high))) {
        same.union(sets.low, sets.high);
        seen.get(sets.low).or(seen.get(sets.high));
      }
    }
    return same;
  }

  private static Labels paint(
      Box strip, Patches patches, PolynomialEnvelope[] envelopes, int[] labels) {
    Labels painted = new Labels(strip);
    for (int patch : patches.reaching(strip)) {
      if (envelopes[patch] != null) {
        patches
            .core(patch)
            .intersect(strip)
            .forEach(
                (x, y, i) ->
                    painted.values[strip.index(x, y)] =
                        labels[MOST * patch + envelopes[patch].visibleSurface(x + 0.5, y + 0.5)]);
      }
    }
    return painted;
  }

  /**
   * The pairs of surfaces, of a patch and of an earlier one, that are visible on mostly the same
   * pixels.
   */
  private static List<Match> matches(Patches patches, PolynomialEnvelope[] envelopes, int a) {
    List<Match> matches = new ArrayList<>();
    for (int b : patches.reaching(patches.bounds(a))) {
      if (b < a && envelopes[a] != null && envelopes[b] != null) {
        Box overlap = patches.bounds(a).intersect(patches.bounds(b));
        int[][] both = new int[MOST][MOST];
        overlap.forEach(
            (x, y, i) ->
                both[envelopes[a].visibleSurface(x + 0.5, y + 0.5)][
                    envelopes[b].visibleSurface(x + 0.5, y + 0.5)]++);
        for (int k = 0; k < MOST * MOST; k++) {
          int other = k % MOST;
          int shared = both[k / MOST][other];
          int either =
              Arrays.stream(both[k / MOST]).sum()
                  + Arrays.stream(both).mapToInt(row -> row[other]).sum()
                  - shared;
          // A very small overlap is not reliable enough for a match.
          if (2 * shared > either && 10 * shared > overlap.size()) {
            double cost = (envelopes[a].misfit + envelopes[b].misfit) * either / shared;
            matches.add(new Match(MOST * a + k / MOST, MOST * b + other, cost));
          }
        }
      }
    }
    return matches;
  }

  /** Two surfaces that are visible on mostly the same pixels. */
  private static final class Match {
    final int one;
    final int other;

    /**
     * The misfit of their patches, which a missed crease raises, divided by their intersection over
     * union.
     */
    final double cost;

    Match(int one, int other, double cost) {
      this.one = one;
      this.other = other;
      this.cost = cost;
    }
  }
}
