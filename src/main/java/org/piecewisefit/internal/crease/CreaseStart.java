package org.piecewisefit.internal.crease;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.function.ToIntFunction;
import java.util.stream.IntStream;
import org.piecewisefit.internal.crease.Cloud.Point;
import org.piecewisefit.internal.grid.Box;
import org.piecewisefit.internal.grid.Labels;
import org.piecewisefit.internal.grid.Raster;
import org.piecewisefit.internal.spline.Patches;
import org.piecewisefit.internal.work.Workers;
import org.piecewisefit.settings.Envelope;
import org.piecewisefit.settings.Settings;

/**
 * Finds how many surfaces there are, whether the highest or the lowest shows, and about where.
 *
 * <p>Each patch tries one, two and three polynomials from several layouts. Its surfaces are then
 * matched with its neighbours' by where they show in the overlap, so a patch may have fewer.
 */
public final class CreaseStart {
  /** The largest patch in which a surface can pass for a cubic, in mesh widths. */
  private static final double PATCH = 112;

  /** A misfit below this share of a plane's is the cubics' own error, and no sign of a crease. */
  private static final double NEGLIGIBLE = 2e-4;

  /** The turns of each layout that are tried, and how many of the best are taken further. */
  private static final int TURNS = 4;

  private static final int POLISHED = 3;

  /** {@link Envelope#MAX} or {@link Envelope#MIN}. */
  public final Envelope envelope;

  /** The surface at each pixel, from 1. */
  public final Labels labels;

  /** Tries both envelopes, unless the settings name one. */
  public CreaseStart(Raster data, double mesh, Settings settings, Workers workers) {
    Patches patches = new Patches(data.box, Math.min(PATCH * mesh, settings.patch()));
    Facets[][] best = new Facets[2][patches.count()];
    double[][] scores = new double[2][patches.count()];
    workers.forEach(
        Workers.indices(patches.count()),
        patch -> {
          Cloud cloud = new Cloud(data, patches.bounds(patch));
          for (int k = 0; k < 2 && !cloud.points.isEmpty(); k++) {
            double floor = NEGLIGIBLE * Facets.smooth(cloud, 1).misfit + 1e-12;
            best[k][patch] = choose(cloud, 1 - 2 * k, floor, settings, patches.count() == 1);
            scores[k][patch] = best[k][patch].score(floor);
          }
        });
    boolean lowest =
        settings.envelope() == Envelope.AUTO
            ? Arrays.stream(scores[1]).sum() < Arrays.stream(scores[0]).sum()
            : settings.envelope() == Envelope.MIN;
    envelope = lowest ? Envelope.MIN : Envelope.MAX;
    labels = match(patches, best[lowest ? 1 : 0], data.box);
  }

  /** A given number of surfaces binds a lone patch; one of several may see fewer. */
  private static Facets choose(
      Cloud cloud, int sign, double floor, Settings settings, boolean lone) {
    List<Facets> tried = new ArrayList<>();
    tried.add(Facets.smooth(cloud, Facets.SMOOTH));
    tried.add(Facets.smooth(cloud, 3));
    int most = settings.surfaces().orElse(3);
    for (int count = 2; count <= most; count++) {
      int surfaces = count;
      layouts(count).stream()
          .map(layout -> Facets.fit(cloud, sign, surfaces, layout))
          .sorted(Comparator.comparingDouble(facets -> facets.misfit))
          .limit(POLISHED)
          .forEach(facets -> tried.add(facets.polished()));
    }
    int least = lone ? settings.surfaces().orElse(1) : 1;
    return tried.stream()
        .min(
            Comparator.comparing((Facets f) -> f.count() < least)
                .thenComparingDouble(f -> f.score(floor)))
        .get();
  }

  /** Sectors and stripes, each at several turns, and rings. */
  private static List<ToIntFunction<Point>> layouts(int count) {
    List<ToIntFunction<Point>> layouts = new ArrayList<>();
    for (int turn = 0; turn < TURNS; turn++) {
      double share = (double) turn / TURNS;
      layouts.add(
          p ->
              band(
                  (Math.atan2(p.terms[2], p.terms[1]) / (2 * Math.PI) + 1 + share / count) % 1,
                  count));
      layouts.add(
          p ->
              band(0.5 + (p.along(2 * Math.PI * share + 0.4) + (count == 2 ? 0.5 : 0)) / 2, count));
    }
    layouts.add(p -> band(Math.hypot(p.terms[1], p.terms[2]) / 1.2, count));
    return layouts;
  }

  private static int band(double position, int count) {
    return Math.max(0, Math.min(count - 1, (int) (position * count)));
  }

  /** Each pixel's label, from the patch that weighs most there. */
  private static Labels match(Patches patches, Facets[] facets, Box image) {
    int[] same = IntStream.range(0, 3 * facets.length).toArray();
    for (int a = 0; a < facets.length; a++) {
      for (int b = 0; b < a; b++) {
        Box overlap = patches.bounds(a).intersect(patches.bounds(b));
        if (facets[a] != null && facets[b] != null && overlap.size() > 0) {
          link(facets, a, b, overlap, same);
        }
      }
    }
    Labels labels = new Labels(image);
    image.forEach(
        (x, y, i) -> {
          int patch = patches.at(x + 0.5, y + 0.5);
          labels.values[i] =
              facets[patch] == null
                  ? 0
                  : 1 + root(same, 3 * patch + facets[patch].showing(x + 0.5, y + 0.5));
        });
    return labels.spread(0, image.width + image.height);
  }

  /** Makes one of each two surfaces that show on mostly the same pixels. */
  private static void link(Facets[] facets, int a, int b, Box overlap, int[] same) {
    int[][] both = new int[3][3];
    overlap.forEach(
        (x, y, i) ->
            both[facets[a].showing(x + 0.5, y + 0.5)][facets[b].showing(x + 0.5, y + 0.5)]++);
    for (int k = 0; k < 9; k++) {
      int shared = both[k / 3][k % 3];
      int either =
          Arrays.stream(both[k / 3]).sum()
              + both[0][k % 3]
              + both[1][k % 3]
              + both[2][k % 3]
              - shared;
      // A sliver says too little: the patch that sees more of it may have the other's label there.
      if (2 * shared > either && 10 * shared > overlap.size()) {
        same[root(same, 3 * a + k / 3)] = root(same, 3 * b + k % 3);
      }
    }
  }

  private static int root(int[] same, int surface) {
    int root = surface;
    while (same[root] != root) {
      root = same[root];
    }
    return root;
  }
}
