package org.piecewisefit.internal.refine;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;
import org.piecewisefit.internal.grid.Quantiles;
import org.piecewisefit.internal.grid.Samples;
import org.piecewisefit.internal.model.Findings;
import org.piecewisefit.internal.model.Optics;
import org.piecewisefit.internal.model.Residuals;
import org.piecewisefit.internal.model.Scene;
import org.piecewisefit.internal.model.Start;
import org.piecewisefit.internal.spline.Spline;
import org.piecewisefit.internal.work.Workers;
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
  private static final int[] ROUNDS = {3, 5, 6, 8};

  /** The share of a fit's time that the start takes, and that is gone once it is refined. */
  private static final double BEGIN = 0.2;

  private static final double END = 0.95;

  /** The background's least knot spacing, in the objects': it has to span them calmly. */
  private static final double BACKGROUND_KNOTS = 1.5;

  private final Samples samples;
  private final Workers workers;
  private final List<ClusterFit> fits = new ArrayList<>();
  private final PieceFit backgroundFit;
  private double width;

  private Refiner(Samples samples, Start start, Settings settings, Workers workers) {
    this.samples = samples;
    this.workers = workers;
    // A wide edge feels a border from further away than a sharp one.
    double blur = Math.max(start.blur, 0.4 + 0.4 * start.coarseness);
    Optics optics = new Optics(settings.blur().orElse(blur), settings.sampling() == Sampling.AREA);
    width = optics.width();
    double room = Math.max(width, blur);
    for (Cluster cluster : Cluster.of(start.labels, room, start.coarseness)) {
      fits.add(new ClusterFit(cluster, optics, settings, samples.scaled(settings.noise())));
    }
    double finest = BACKGROUND_KNOTS * Cluster.finestKnots(room);
    backgroundFit = new PieceFit(samples.data.box, samples.data.box.size(), finest, settings);
  }

  /** The fit, for samples of which at least one has a value. */
  public static Scene refine(
      Samples samples, Start start, Settings settings, Workers workers, Findings findings) {
    Refiner refiner = new Refiner(samples, start, settings, workers);
    for (int pass = 0; pass < ROUNDS.length && !refiner.fits.isEmpty(); pass++) {
      refiner.pass(pass);
    }
    Illumination light = new Illumination(samples.data, refiner.fits);
    Spline background = light.background(refiner.backgroundFit, true);
    float[] residuals = light.residual(background).values;
    findings.residual = samples.scale * Residuals.rootMeanSquare(residuals);
    findings.noise = settings.noise().orElse(samples.scale * Residuals.robustDeviation(residuals));
    return Summary.of(refiner.fits, background, findings);
  }

  private void pass(int pass) {
    Illumination light = new Illumination(samples.data, fits);
    Spline background = light.background(backgroundFit, pass > 0);
    double share = (END - BEGIN) / ROUNDS.length;
    workers.forEach(
        fits,
        fit -> {
          Backdrop backdrop = light.backdrop(fit, background, pass > 0);
          int round = 0;
          do {
            workers.checkCancelled();
            fit.round(backdrop, width);
          } while (++round < ROUNDS[pass] && !fit.converged);
        },
        BEGIN + share * pass,
        BEGIN + share * (pass + 1));
    fits.removeIf(fit -> fit.shape.layers.isEmpty());
    List<BlurFit> blurs =
        fits.stream().map(fit -> fit.blur).filter(b -> b != null).collect(Collectors.toList());
    if (!blurs.isEmpty()) {
      width = Quantiles.median(blurs, BlurFit::ownWidth, b -> Math.sqrt(b.stiffness));
    }
  }
}
