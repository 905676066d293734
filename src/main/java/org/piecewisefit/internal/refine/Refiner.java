package org.piecewisefit.internal.refine;

import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.Collectors;
import org.piecewisefit.internal.grid.Quantiles;
import org.piecewisefit.internal.grid.Raster;
import org.piecewisefit.internal.grid.Runs;
import org.piecewisefit.internal.grid.Samples;
import org.piecewisefit.internal.model.Findings;
import org.piecewisefit.internal.model.Optics;
import org.piecewisefit.internal.model.Part;
import org.piecewisefit.internal.model.Scene;
import org.piecewisefit.internal.model.Start;
import org.piecewisefit.internal.piece.Outliers;
import org.piecewisefit.internal.piece.PieceFit;
import org.piecewisefit.internal.spline.Field;
import org.piecewisefit.internal.work.Workers;
import org.piecewisefit.settings.Loss;
import org.piecewisefit.settings.Sampling;
import org.piecewisefit.settings.Settings;

/**
 * Takes a start to the least-squares fit.
 *
 * <p>A pass fits the background, and then refines every section against it, each on its own and in
 * parallel. Clusters see each other, and share their blur, as of the pass before.
 */
public final class Refiner {
  /** The background's least knot spacing, in the objects': it has to span them calmly. */
  private static final double BACKGROUND_KNOTS = 1.5;

  private final Samples samples;
  private final Settings settings;
  private final Workers workers;
  private final List<Cluster> clusters;
  private final List<SectionFit> fits = new ArrayList<>();
  private final PieceFit backgroundFit;
  private final boolean hasBackground;

  private Raster data;
  private double width;

  /** Prepares a fit of samples of which at least one has a value. */
  public Refiner(Samples samples, Start start, Settings settings, Workers workers) {
    this.samples = samples;
    this.settings = settings;
    this.workers = workers;
    data = Outliers.clip(samples, settings.loss(), workers);
    // A wide edge feels a border from further away than a sharp one.
    double blur = Math.max(start.blur, 0.4 + 0.4 * start.coarseness);
    boolean area = settings.sampling() == Sampling.AREA;
    Optics optics = new Optics(area ? settings.blur().orElse(blur) : blur, area);
    width = optics.width();
    Territories all = new Territories(start, Math.max(width, blur), samples, settings);
    clusters = all.clusters(settings.patch());
    workers.forEach(
        clusters,
        cluster ->
            cluster.fits.addAll(
                workers.map(
                    Workers.indices(cluster.patches.count()),
                    patch ->
                        new SectionFit(
                            new Section(all, cluster, patch), optics, settings, workers))));
    clusters.forEach(cluster -> fits.addAll(cluster.fits));
    fits.removeIf(fit -> fit.sketch.outlines.isEmpty());
    backgroundFit = new PieceFit(data.box, BACKGROUND_KNOTS * all.finestKnots, settings);
    hasBackground = start.labels.areas()[0] > 0;
  }

  /** The fit, while progress goes towards {@code until}. */
  public Scene run(double until, Findings findings) {
    List<SectionFit> open = new ArrayList<>(fits);
    for (int pass = 0; !open.isEmpty(); pass++) {
      double from = workers.progress();
      pass(pass, open, from, from + (until - from) / 2);
      open.removeIf(fit -> !fit.isOpen());
    }
    backgroundFit.trust();
    Field background = background(new Illumination(data, fits, true));
    findings.backgroundKnots = backgroundFit.spacing();
    Summary.report(fits, findings);
    List<Part> parts = new ArrayList<>();
    List<Runs> labels = new ArrayList<>();
    for (Seams joined : workers.map(clusters, cluster -> new Seams(cluster, workers))) {
      parts.addAll(joined.parts);
      labels.add(joined.labels);
    }
    return new Scene(background, parts, labels);
  }

  private Field background(Illumination light) {
    return hasBackground ? light.background(backgroundFit, workers) : backgroundFit.piece();
  }

  private void pass(int pass, List<SectionFit> open, double from, double to) {
    Illumination light = new Illumination(data, fits, pass > 0);
    Field background = background(light);
    AtomicInteger done = new AtomicInteger();
    workers.forEach(
        open,
        fit -> {
          fit.pass(light.backdrop(fit.section, background), width);
          workers.progress(from + (to - from) * done.incrementAndGet() / open.size());
        });
    backgroundFit.trust();
    fits.removeIf(fit -> fit.sketch.outlines.isEmpty());
    List<BlurFit> blurs =
        fits.stream().map(fit -> fit.blur).filter(Objects::nonNull).collect(Collectors.toList());
    if (!blurs.isEmpty()) {
      width = Quantiles.median(blurs, BlurFit::ownWidth, b -> Math.sqrt(b.stiffness));
    }
    if (settings.loss() == Loss.L1) {
      Illumination now = new Illumination(data, fits, true);
      data = Outliers.clip(samples, block -> now.model(block, background), workers);
    }
  }
}
