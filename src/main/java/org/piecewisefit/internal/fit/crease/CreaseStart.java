package org.piecewisefit.internal.fit.crease;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.function.ToIntFunction;
import org.piecewisefit.internal.core.image.LabelRuns;
import org.piecewisefit.internal.core.image.Raster;
import org.piecewisefit.internal.core.image.Samples;
import org.piecewisefit.internal.core.spline.Patches;
import org.piecewisefit.internal.core.threads.Workers;
import org.piecewisefit.internal.fit.crease.BinnedPatch.Point;
import org.piecewisefit.settings.Envelope;
import org.piecewisefit.settings.Settings;

/**
 * Finds the number of surfaces, their envelope, and roughly where each is visible.
 *
 * <p>In each patch, envelopes of one, two and three cubics are fitted from several initial layouts,
 * and one is chosen by the Bayesian information criterion. The surfaces of neighbouring patches are
 * then matched.
 */
public final class CreaseStart {
  /** The side of the largest patch in which a cubic approximates a surface, in mesh widths. */
  private static final double PATCH = 112;

  /**
   * A misfit below this share of a plane's misfit is the cubics' own error, and does not indicate a
   * crease.
   */
  private static final double NEGLIGIBLE = 2e-4;

  /**
   * Creases are sought only if a polynomial of high degree lowers a cubic's chi-square by this
   * much. It gains most of what a crease would, and a crease has to gain 130.
   */
  private static final double LEAST_GAIN = 80;

  /**
   * The number of rotations of each layout that are tried, and of best fits that are iterated
   * further.
   */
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

  /**
   * The best envelope of one patch. If the number of surfaces is given, a lone patch has exactly
   * that many, and one of several patches may have fewer.
   */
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
          .forEach(fit -> tried.add(fit.iterated(binned)));
    }
    int least = lone ? settings.surfaces().orElse(1) : 1;
    return tried.stream()
        .min(
            Comparator.comparing((PolynomialEnvelope f) -> f.count() < least)
                .thenComparingDouble(f -> f.score(floor)))
        .get();
  }

  /** The initial layouts: sectors and stripes, each at several rotations, and rings. */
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
