package org.piecewisefit.internal.refine;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import org.piecewisefit.internal.grid.LabelRuns;
import org.piecewisefit.internal.grid.Quantiles;
import org.piecewisefit.internal.grid.Raster;
import org.piecewisefit.internal.grid.Samples;
import org.piecewisefit.internal.objective.WidthLinearisation;
import org.piecewisefit.internal.piece.OutlierClipping;
import org.piecewisefit.internal.piece.PieceFit;
import org.piecewisefit.internal.scene.FittedScene;
import org.piecewisefit.internal.scene.InitialRegions;
import org.piecewisefit.internal.scene.Scene;
import org.piecewisefit.internal.scene.SceneRegion;
import org.piecewisefit.internal.spline.ScalarField;
import org.piecewisefit.internal.work.Workers;
import org.piecewisefit.settings.Loss;
import org.piecewisefit.settings.Settings;

/**
 * Refines initial regions to the least-squares fit of the whole image.
 *
 * <p>A pass fits the background, and then fits every section against it, in parallel. A section
 * uses the light of other clusters, and the image's typical blur, as they were in the pass before.
 */
public final class Refiner {
  /** The background's least knot spacing over that of a piece. It has to bridge the objects. */
  private static final double BACKGROUND_KNOTS = 1.5;

  private final Samples samples;
  private final Settings settings;
  private final Workers workers;
  private final List<SectionFit> fits = new ArrayList<>();
  private final PieceFit backgroundFit;
  private final boolean hasBackground;
  private Raster data;
  private double typicalWidth;

  private Refiner(Samples samples, InitialRegions start, Settings settings, Workers workers) {
    this.samples = samples;
    this.settings = settings;
    this.workers = workers;
    data = OutlierClipping.clip(samples, settings.loss(), workers);
    ClusterMap clusters = new ClusterMap(start, samples, settings);
    workers.map(clusters.all, cluster -> prepare(clusters, cluster)).forEach(fits::addAll);
    typicalWidth = Quantiles.median(clusters.all, cluster -> cluster.psf.width(), cluster -> 1);
    double knots =
        clusters.all.isEmpty()
            ? Cluster.finestKnots(samples.mesh)
            : Quantiles.median(clusters.all, cluster -> cluster.finestKnots, cluster -> 1);
    backgroundFit = new PieceFit(data.box, BACKGROUND_KNOTS * knots, settings);
    hasBackground = start.labels.areas()[0] > 0;
  }

  /**
   * Fits samples of which at least one has a value.
   *
   * @param until the share of the whole work that is done at the end, for reporting progress
   */
  public static FittedScene refine(
      Samples samples, InitialRegions start, Settings settings, Workers workers, double until) {
    return new Refiner(samples, start, settings, workers).run(until);
  }

  private List<SectionFit> prepare(ClusterMap clusters, Cluster cluster) {
    return workers.map(
        Workers.indices(cluster.patches.count()),
        patch -> new SectionFit(new Section(clusters, cluster, patch), settings, workers));
  }

  private FittedScene run(double until) {
    for (int pass = 0; fits.stream().anyMatch(SectionFit::needsPass); pass++) {
      double from = workers.progress();
      pass(pass, from, from + (until - from) / 2);
    }
    backgroundFit.allowFinestKnots();
    ScalarField background = background(new BackgroundEstimator(data, fits, true));
    Map<Cluster, List<SectionResult>> byCluster = new LinkedHashMap<>();
    for (SectionFit fit : fits) {
      byCluster.computeIfAbsent(fit.section.cluster, k -> new ArrayList<>()).add(fit.result());
    }
    List<SceneRegion> regions = new ArrayList<>();
    List<LabelRuns> labels = new ArrayList<>();
    for (SectionStitcher stitched :
        workers.map(
            new ArrayList<>(byCluster.values()),
            results -> new SectionStitcher(results, workers))) {
      regions.addAll(stitched.regions);
      labels.add(stitched.labels);
    }
    return new FittedScene(
        new Scene(background, regions, labels),
        RefinementReport.of(select(SectionFit::hasRegions), backgroundFit.spacing()));
  }

  private List<SectionFit> select(Predicate<SectionFit> test) {
    return fits.stream().filter(test).collect(Collectors.toList());
  }

  private ScalarField background(BackgroundEstimator estimator) {
    return hasBackground ? estimator.background(backgroundFit, workers) : backgroundFit.piece();
  }

  private void pass(int pass, double from, double to) {
    BackgroundEstimator estimator = new BackgroundEstimator(data, fits, pass > 0);
    ScalarField background = background(estimator);
    List<SectionFit> open = select(SectionFit::needsPass);
    AtomicInteger done = new AtomicInteger();
    workers.forEach(
        open,
        fit -> {
          fit.pass(estimator.observation(fit.section, background), typicalWidth);
          workers.progress(from + (to - from) * done.incrementAndGet() / open.size());
        });
    backgroundFit.allowFinestKnots();
    List<WidthLinearisation> widths = new ArrayList<>();
    select(SectionFit::hasRegions).forEach(fit -> fit.width().ifPresent(widths::add));
    if (!widths.isEmpty()) {
      typicalWidth =
          Quantiles.median(
              widths, WidthLinearisation::widthWithoutPrior, width -> Math.sqrt(width.curvature));
    }
    if (settings.loss() == Loss.L1) {
      BackgroundEstimator now = new BackgroundEstimator(data, fits, true);
      data = OutlierClipping.clip(samples, block -> now.model(block, background), workers);
    }
  }
}
