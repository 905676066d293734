package org.piecewisefit.internal.refine;

import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.Collectors;
import org.piecewisefit.internal.grid.Quantiles;
import org.piecewisefit.internal.grid.Raster;
import org.piecewisefit.internal.grid.Samples;
import org.piecewisefit.internal.model.Findings;
import org.piecewisefit.internal.model.Optics;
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
 * <p>A pass fits the background, and then refines every cluster against it, each on its own and in
 * parallel. Clusters see each other, and share their blur, as of the pass before.
 */
public final class Refiner {
  /** The most rounds of each pass. The early ones are short, since the background will change. */
  private static final int[] ROUNDS = {3, 6, 10};

  /** A cluster that a new background moves for no more rounds than this needs no further pass. */
  private static final int UNMOVED = 2;

  /** The background's least knot spacing, in the objects': it has to span them calmly. */
  private static final double BACKGROUND_KNOTS = 1.5;

  private final Samples samples;
  private final Settings settings;
  private final Workers workers;
  private final List<ClusterFit> fits = new ArrayList<>();
  private final PieceFit backgroundFit;
  private Raster data;
  private double width;

  /** Prepares a fit of samples of which at least one has a value. */
  public Refiner(Samples samples, Start start, Settings settings, Workers workers) {
    this.samples = samples;
    this.settings = settings;
    this.workers = workers;
    data = Outliers.clip(samples, samples.bridged, settings.loss());
    // A wide edge feels a border from further away than a sharp one.
    double blur = Math.max(start.blur, 0.4 + 0.4 * start.coarseness);
    boolean area = settings.sampling() == Sampling.AREA;
    Optics optics = new Optics(area ? settings.blur().orElse(blur) : blur, area);
    width = optics.width();
    double room = Math.max(width, blur);
    for (Cluster cluster : Cluster.of(start, room, samples)) {
      fits.add(new ClusterFit(cluster, optics, settings, workers));
    }
    backgroundFit =
        new PieceFit(data.box, BACKGROUND_KNOTS * Cluster.finestKnots(room, samples), settings);
  }

  /** The fit, while progress goes to {@code until}. */
  public Scene run(double until, Findings findings) {
    List<ClusterFit> open = new ArrayList<>(fits);
    for (int pass = 0; !open.isEmpty(); pass++) {
      double from = workers.progress();
      pass(pass, open, from, from + (until - from) / (ROUNDS.length - pass));
      open.removeIf(fit -> fit.concluded || fit.shape.layers.isEmpty());
    }
    Field background =
        new Illumination(data, fits, true).background(backgroundFit.trust(), workers);
    findings.backgroundKnots = backgroundFit.spacing();
    return Summary.of(fits, background, data.box, findings);
  }

  private void pass(int pass, List<ClusterFit> open, double from, double to) {
    Illumination light = new Illumination(data, fits, pass > 0);
    Field background = light.background(backgroundFit, workers);
    AtomicInteger done = new AtomicInteger();
    workers.forEach(
        open,
        fit -> {
          Backdrop backdrop = light.backdrop(fit, background);
          int rounds = fit.pass(backdrop, width, ROUNDS[pass]);
          if (pass == ROUNDS.length - 1 || (pass > 0 && rounds <= UNMOVED)) {
            fit.conclude();
          }
          fit.rest();
          workers.progress(from + (to - from) * done.incrementAndGet() / open.size());
        });
    backgroundFit.trust();
    fits.removeIf(fit -> fit.shape.layers.isEmpty());
    List<BlurFit> blurs =
        fits.stream().map(fit -> fit.blur).filter(Objects::nonNull).collect(Collectors.toList());
    if (!blurs.isEmpty()) {
      width = Quantiles.median(blurs, BlurFit::ownWidth, b -> Math.sqrt(b.stiffness));
    }
    if (settings.loss() == Loss.L1) {
      data = Outliers.clip(samples, new Illumination(data, fits, true).model(background), Loss.L1);
    }
  }
}
