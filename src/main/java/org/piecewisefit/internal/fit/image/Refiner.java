package org.piecewisefit.internal.fit.image;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.Collectors;
import org.piecewisefit.internal.core.image.PrincipalComponents;
import org.piecewisefit.internal.core.image.Samples;
import org.piecewisefit.internal.core.scene.FittedScene;
import org.piecewisefit.internal.core.scene.InitialRegions;
import org.piecewisefit.internal.core.threads.Workers;
import org.piecewisefit.internal.fit.objective.Observation;
import org.piecewisefit.internal.fit.start.EdgeForms;
import org.piecewisefit.internal.fit.start.RoundRims;
import org.piecewisefit.settings.Rim;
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

  private final List<Samples> samples;
  private final Settings settings;
  private final Workers workers;
  private final List<SectionSolver> fits = new ArrayList<>();
  private final List<ImageChannel> channels = new ArrayList<>();

  /** None for steps. */
  private final Optional<RoundRims> rims;

  private boolean isRestarted;

  /**
   * Prepares to fit channels that share their borders. All have values at the same pixels, of which
   * there is at least one.
   */
  public Refiner(List<Samples> samples, InitialRegions start, Settings settings, Workers workers) {
    this.samples = samples;
    this.settings = settings;
    this.workers = workers;
    rims =
        settings.rim() == Rim.ROUND
            ? Optional.of(
                new EdgeForms(start, PrincipalComponents.of(samples, workers).get(0), workers)
                    .roundRims())
            : Optional.empty();
    ClusterMap clusters = new ClusterMap(start, samples.get(0), rims, settings);
    addSections(clusters, clusters.all);
    for (Samples own : samples) {
      channels.add(new ImageChannel(channels.size(), own, clusters, fits, settings, workers));
    }
  }

  /**
   * Has the next run begin again in the clusters in which the same start now has frozen regions.
   */
  public void restart(InitialRegions start) {
    ClusterMap clusters = new ClusterMap(start, samples.get(0), rims, settings);
    Set<Integer> numbers = new HashSet<>();
    clusters.owners.forEachWith(
        start.labels,
        start.labels.box,
        (pixels, owner, label) -> numbers.add(clusters.isFrozen(label) ? owner : 0));
    fits.removeIf(fit -> numbers.contains(fit.section.cluster.number));
    addSections(
        clusters,
        clusters.all.stream()
            .filter(own -> numbers.contains(own.number))
            .collect(Collectors.toList()));
    isRestarted = true;
  }

  private void addSections(ClusterMap clusters, List<Cluster> added) {
    workers
        .map(
            added,
            cluster ->
                workers.map(
                    Workers.indices(cluster.patches.count()),
                    patch ->
                        new SectionSolver(
                            new Section(clusters, cluster, patch), samples, settings, workers)))
        .forEach(fits::addAll);
  }

  /**
   * Returns the scene of each channel.
   *
   * @param until the share of the whole work that is done at the end, for reporting progress
   */
  public List<FittedScene> run(double until) {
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
    channels.forEach(channel -> channel.beginPass(pass > 0 || isRestarted));
    if ((pass < FIRST_PASSES && !isRestarted) || open.size() > MANY_OPEN * fits.size()) {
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
