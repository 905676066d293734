package org.piecewisefit.internal.fit.image;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import org.piecewisefit.internal.core.image.LabelRuns;
import org.piecewisefit.internal.core.image.Quantiles;
import org.piecewisefit.internal.core.image.Raster;
import org.piecewisefit.internal.core.image.Samples;
import org.piecewisefit.internal.core.scene.FittedScene;
import org.piecewisefit.internal.core.scene.Scene;
import org.piecewisefit.internal.core.scene.SceneRegion;
import org.piecewisefit.internal.core.threads.Workers;
import org.piecewisefit.internal.fit.objective.Observation;
import org.piecewisefit.internal.fit.objective.WidthLinearisation;
import org.piecewisefit.internal.fit.piece.OutlierClipping;
import org.piecewisefit.internal.fit.piece.PieceFit;
import org.piecewisefit.settings.Loss;
import org.piecewisefit.settings.Settings;

/**
 * What the refinement keeps for one channel of the whole image: its background and typical blur.
 */
final class ImageChannel {
  /** The background's least knot spacing over that of a piece. It has to bridge the objects. */
  private static final double BACKGROUND_KNOTS = 1.5;

  private final int index;
  private final Samples samples;
  private final List<SectionSolver> fits;
  private final Loss loss;
  private final Workers workers;
  private final PieceFit backgroundFit;
  private final boolean hasBackground;

  private Raster data;
  private double typicalWidth;
  private BackgroundEstimator estimator;

  /** The channel with an index, of which the given sections fit the regions. */
  ImageChannel(
      int index,
      Samples samples,
      ClusterMap clusters,
      List<SectionSolver> fits,
      Settings settings,
      Workers workers) {
    this.index = index;
    this.samples = samples;
    this.fits = fits;
    this.workers = workers;
    loss = settings.loss();
    data = OutlierClipping.clip(samples, loss, workers);
    typicalWidth = Quantiles.median(clusters.all, cluster -> cluster.psf.width(), cluster -> 1);
    double knots =
        clusters.all.isEmpty()
            ? Cluster.finestKnots(samples.mesh)
            : Quantiles.median(clusters.all, cluster -> cluster.finestKnots, cluster -> 1);
    backgroundFit =
        new PieceFit(data.box, PieceFit.Kind.BACKGROUND, BACKGROUND_KNOTS * knots, settings);
    hasBackground = clusters.hasBackground;
  }

  /** The median of the sections' edge widths, in pixels. */
  double typicalWidth() {
    return typicalWidth;
  }

  /** Takes the sections as they are now. */
  void beginPass(boolean piecesFitted) {
    estimator = new BackgroundEstimator(data, fits, index, piecesFitted);
  }

  /** Fits the background, with the sections as the pass began. */
  void fitBackground() {
    if (hasBackground) {
      estimator.background(backgroundFit, workers);
    }
  }

  /** A section's pixels, as the pass began. */
  Observation observation(Section section) {
    return estimator.observation(section, backgroundFit.piece());
  }

  /** Updates the typical blur and the clipping of outliers from the sections. */
  void endPass() {
    backgroundFit.allowFinestKnots();
    List<WidthLinearisation> widths = new ArrayList<>();
    for (SectionSolver fit : withRegions()) {
      fit.channels.get(index).width().ifPresent(widths::add);
    }
    if (!widths.isEmpty()) {
      typicalWidth =
          Quantiles.median(
              widths, WidthLinearisation::widthWithoutPrior, width -> Math.sqrt(width.hessian));
    }
    if (loss == Loss.L1) {
      BackgroundEstimator now = new BackgroundEstimator(data, fits, index, true);
      data =
          OutlierClipping.clip(samples, block -> now.model(block, backgroundFit.piece()), workers);
    }
  }

  /** Fits the background once more, after the last pass. */
  void finishBackground() {
    backgroundFit.allowFinestKnots();
    beginPass(true);
    fitBackground();
  }

  /** The scene, once no section needs a further pass. */
  FittedScene result() {
    Map<Cluster, List<SectionResult>> byCluster = new LinkedHashMap<>();
    for (SectionSolver fit : fits) {
      byCluster.computeIfAbsent(fit.section.cluster, k -> new ArrayList<>()).add(fit.result(index));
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
        new Scene(backgroundFit.piece(), regions, labels),
        RefinementReport.of(withRegions(), index, backgroundFit.spacing()));
  }

  private List<SectionSolver> withRegions() {
    return fits.stream().filter(SectionSolver::hasRegions).collect(Collectors.toList());
  }
}
