package org.piecewisefit.internal.crease;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.function.ToIntFunction;
import org.piecewisefit.internal.crease.BinnedPatch.Point;
import org.piecewisefit.internal.grid.LabelRuns;
import org.piecewisefit.internal.grid.Raster;
import org.piecewisefit.internal.grid.Samples;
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

  /**
   * The chi-square that the higher degree has to gain on a cubic for creases to be sought. It takes
   * up most of what a crease would gain, and that has to be 130 to beat the cubic.
   */
  private static final double LEAST_GAIN = 80;

  /** The turns of each layout that are tried, and how many of the best are taken further. */
  private static final int TURNS = 4;

  private static final int POLISHED = 3;

  /** {@link Envelope#MAX} or {@link Envelope#MIN}. */
  public final Envelope envelope;

  /** The surface at each pixel of the domain, from 1. */
  public final LabelRuns labels;

  /** Tries both envelopes on the given values for the samples, unless the settings name one. */
  public CreaseStart(Raster data, Samples samples, Settings settings, Workers workers) {
    Patches patches = new Patches(data.box, Math.min(PATCH * samples.mesh, settings.patch()));
    PolynomialEnvelope[][] best = new PolynomialEnvelope[2][patches.count()];
    double[][] scores = new double[2][patches.count()];
    workers.forEach(
        Workers.indices(patches.count()),
        patch -> {
          BinnedPatch binned = new BinnedPatch(data, patches.bounds(patch));
          for (int k = 0; k < 2 && !binned.points.isEmpty(); k++) {
            double floor = NEGLIGIBLE * PolynomialEnvelope.smooth(binned, 1).misfit + 1e-12;
            best[k][patch] = choose(binned, 1 - 2 * k, floor, settings, patches.count() == 1);
            scores[k][patch] = best[k][patch].score(floor);
          }
        });
    boolean lowest =
        settings.envelope() == Envelope.AUTO
            ? Arrays.stream(scores[1]).sum() < Arrays.stream(scores[0]).sum()
            : settings.envelope() == Envelope.MIN;
    envelope = lowest ? Envelope.MIN : Envelope.MAX;
    labels = SurfaceMatcher.labels(patches, best[lowest ? 1 : 0], samples.bridged, workers);
  }

  /** A given number of surfaces binds a lone patch; one of several may see fewer. */
  private static PolynomialEnvelope choose(
      BinnedPatch binned, int sign, double floor, Settings settings, boolean lone) {
    List<PolynomialEnvelope> tried = new ArrayList<>();
    PolynomialEnvelope rich = PolynomialEnvelope.smooth(binned, PolynomialEnvelope.SMOOTH);
    PolynomialEnvelope cubic = PolynomialEnvelope.smooth(binned, 3);
    tried.add(rich);
    tried.add(cubic);
    double gain = binned.points.size() * Math.log((cubic.misfit + floor) / (rich.misfit + floor));
    int most = !lone && gain < LEAST_GAIN ? 1 : settings.surfaces().orElse(3);
    for (int count = 2; count <= most; count++) {
      int surfaces = count;
      layouts(count).stream()
          .map(layout -> PolynomialEnvelope.fit(binned, sign, surfaces, layout))
          .sorted(Comparator.comparingDouble(fit -> fit.misfit))
          .limit(POLISHED)
          .forEach(fit -> tried.add(fit.polished(binned)));
    }
    int least = lone ? settings.surfaces().orElse(1) : 1;
    return tried.stream()
        .min(
            Comparator.comparing((PolynomialEnvelope f) -> f.count() < least)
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
}
