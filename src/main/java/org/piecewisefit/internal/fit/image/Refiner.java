package org.piecewisefit.internal.fit.image;

import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.Collectors;
import org.piecewisefit.internal.core.image.Samples;
import org.piecewisefit.internal.core.scene.FittedScene;
import org.piecewisefit.internal.core.scene.InitialRegions;
import org.piecewisefit.internal.core.threads.Workers;
import org.piecewisefit.internal.fit.objective.Observation;
import org.piecewisefit.settings.Settings;

/**
 * Refines initial regions to the least-squares fit of the whole image.
 *
 * <p>A pass fits the background, and then fits every section against it, in parallel. A section
 * uses the light of other clusters, and the image's typical blur, as they were in the pass before.
 */
public final class Refiner {
  /** The background of this many passes is always fitted. After them most borders hardly move. */
  private static final int FIRST_PASSES = 2;

  /**
   * In a later pass it is fitted again if more than this share of the sections has not converged.
   */
  private static final double MANY_OPEN = 0.2;

  private final Workers workers;
  private final List<SectionSolver> fits = new ArrayList<>();
  private final List<ImageChannel> channels = new ArrayList<>();

  private Refiner(List<Samples> samples, InitialRegions start, Settings settings, Workers workers) {
    this.workers = workers;
    ClusterMap clusters = new ClusterMap(start, samples.get(0), settings);
    workers
        .map(
            clusters.all,
            cluster ->
                workers.map(
                    Workers.indices(cluster.patches.count()),
                    patch ->
                        new SectionSolver(
                            new Section(clusters, cluster, patch), samples, settings, workers)))
        .forEach(fits::addAll);
    for (Samples own : samples) {
      channels.add(new ImageChannel(channels.size(), own, clusters, fits, settings, workers));
    }
  }

  /**
   * Fits channels that share their borders, and returns the scene of each.
   *
   * @param channels all have values at the same pixels, of which there is at least one
   * @param until the share of the whole work that is done at the end, for reporting progress
   */
  public static List<FittedScene> refine(
      List<Samples> channels,
      InitialRegions start,
      Settings settings,
      Workers workers,
      double until) {
    return new Refiner(channels, start, settings, workers).run(until);
  }

  private List<FittedScene> run(double until) {
    int pass = 0;
    for (; fits.stream().anyMatch(SectionSolver::needsPass); pass++) {
      double from = workers.progress();
      pass(pass, from, from + (until - from) / 2);
    }
    if (pass < FIRST_PASSES) {
      channels.forEach(ImageChannel::finishBackground);
    }
    return channels.stream().map(ImageChannel::result).collect(Collectors.toList());
  }

  private void pass(int pass, double from, double to) {
    double[] widths = channels.stream().mapToDouble(ImageChannel::typicalWidth).toArray();
    List<SectionSolver> open =
        fits.stream().filter(SectionSolver::needsPass).collect(Collectors.toList());
    channels.forEach(channel -> channel.beginPass(pass > 0));
    if (pass < FIRST_PASSES || open.size() > MANY_OPEN * fits.size()) {
      channels.forEach(ImageChannel::fitBackground);
    }
    AtomicInteger done = new AtomicInteger();
    workers.forEach(
        open,
        fit -> {
          List<Observation> observations = new ArrayList<>();
          channels.forEach(channel -> observations.add(channel.observation(fit.section)));
          fit.pass(observations, widths);
          workers.progress(from + (to - from) * done.incrementAndGet() / open.size());
        });
    channels.forEach(ImageChannel::endPass);
  }
}
