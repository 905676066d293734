package org.piecewisefit.internal.detect.network;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;
import org.apache.commons.math3.util.FastMath;
import org.piecewisefit.internal.core.image.Box;
import org.piecewisefit.internal.core.image.LabelRuns;
import org.piecewisefit.internal.core.image.Labels;
import org.piecewisefit.internal.core.image.NoiseEstimates;
import org.piecewisefit.internal.core.image.PrincipalComponents;
import org.piecewisefit.internal.core.image.Quantiles;
import org.piecewisefit.internal.core.image.Raster;
import org.piecewisefit.internal.core.image.Samples;
import org.piecewisefit.internal.core.threads.Workers;
import org.piecewisefit.internal.detect.Detection;
import org.piecewisefit.internal.detect.Detector;
import org.piecewisefit.internal.detect.TaughtAccuracy;
import org.piecewisefit.internal.detect.Typical;
import org.piecewisefit.internal.detect.lines.LineDetector;
import org.piecewisefit.settings.Border;
import org.piecewisefit.settings.Settings;

/**
 * Detects objects with a {@link Network}. A taught one reads the channels of its lesson together.
 * The built-in one reads each of their principal components.
 */
public final class NetworkDetector implements Detector {
  /** The share of an object that is added by hand which may lie in others. */
  private static final double MAX_TAKEN = 0.3;

  /** The network may miss a jump below this share of the image's range. */
  private static final double FAINT = 0.03;

  /**
   * As shares of the range: the most noise of an image that is compressed, and the jump beyond
   * which it is.
   */
  private static final double QUIET = 0.004;

  private static final double KNEE = 0.12;

  private final Network network;

  /** The typical object of a slide, if the images are its tiles. */
  private final Optional<Typical> known;

  public NetworkDetector(Network network) {
    this(network, Optional.empty());
  }

  public NetworkDetector(Network network, Optional<Typical> known) {
    this.known = known;
    this.network = network;
  }

  @Override
  public List<Detection> detect(List<Samples> channels, Settings hints, Workers workers) {
    network.requireChannels(channels.size());
    List<Samples> components = PrincipalComponents.of(channels, workers);
    List<Detection> found = new ArrayList<>();
    for (Samples component : network.isTaught() ? components.subList(0, 1) : components) {
      List<Samples> read =
          network.isTaught()
              ? channels
              : Collections.singletonList(
                  hasDeepRange(component) ? compressed(component, KNEE) : component);
      found.add(detect(read, component, hints, workers));
    }
    Samples first = components.get(0);
    double least = first.scaled(hints.minJump()).orElse(1);
    if (!network.isTaught() && least < FAINT) {
      found.add(detect(Collections.singletonList(compressed(first, least)), first, hints, workers));
    }
    return found;
  }

  /**
   * The likeliest object at one pixel, even if {@link #detect} would leave it out. What a taught
   * network passes over is sought by the built-in one.
   *
   * @param taken the objects that are known already
   * @return 1 in the object and 0 elsewhere; none if there is no object
   */
  public Optional<Labels> objectAt(
      List<Samples> channels, int x, int y, Labels taken, Settings hints, Workers workers) {
    network.requireChannels(channels.size());
    List<Samples> read =
        network.isTaught() ? channels : PrincipalComponents.of(channels, workers).subList(0, 1);
    List<Candidate> candidates =
        new ScaleSearch(network, rasters(read), hints, workers).candidatesAt(x, y);
    candidates.sort(Comparator.comparingDouble(candidate -> -candidate.score()));
    for (Candidate candidate : candidates) {
      Labels free =
          Candidate.paint(Collections.singletonList(candidate), read.get(0).bridged, workers)
              .pixels();
      free.box.forEach(
          (u, v, i) -> free.values[i] = free.values[i] > 0 && taken.at(u, v) <= 0 ? 1 : 0);
      LabelRuns parts = new LabelRuns(free).components();
      int label = parts.at(x, y);
      if (label > 0 && parts.areas()[label] > (1 - MAX_TAKEN) * candidate.size()) {
        return Optional.of(parts.map(part -> part == label ? 1 : 0).pixels());
      }
    }
    return network.isTaught()
        ? new NetworkDetector(Network.builtIn()).objectAt(channels, x, y, taken, hints, workers)
        : Optional.empty();
  }

  /**
   * Detects in some channels.
   *
   * @param mixed the mixture of them in which the objects' jumps are measured
   */
  private Detection detect(List<Samples> read, Samples mixed, Settings hints, Workers workers) {
    List<Candidate> objects =
        network.isTaught()
            ? TaughtSearch.objects(network, rasters(read), hints, workers)
            : new ScaleSearch(network, rasters(read), hints, workers).objects();
    LabelRuns labels = Candidate.paint(objects, mixed.bridged, workers);
    List<Box> bounds = labels.bounds();
    List<Integer> painted = Workers.indices(bounds.size());
    painted.removeIf(k -> bounds.get(k).size() == 0);
    List<Population.Member> members =
        workers.map(
            painted,
            k -> new Population.Member(k + 1, objects.get(k), labels, bounds.get(k), mixed));
    members.removeIf(
        own ->
            Math.abs(own.jump) < hints.minJump().orElse(0)
                || (own.contrast.isPlain() && !shows(labels, own.label, own.bounds, read)));
    Population population =
        network.isTaught() ? new Population(members, hints) : new Population(members, hints, known);
    int[] kinds = new int[bounds.size() + 1];
    population.members.forEach(own -> kinds[own.label] = population.kind(own));
    LabelRuns kept = labels.map(k -> k > 0 && kinds[k] == 0 ? 0 : k);
    if (!network.isTaught()) {
      kept = Holes.fill(kept, population.members, mixed.bridged, workers);
    }
    Detection found =
        hints.border() == Border.LINE
            ? Detection.regions(
                mixed,
                kept.withoutSmallParts(hints.minSize(), workers).components(),
                LineDetector.edge(read, workers),
                population.polarity,
                Double.NaN)
            : Detection.objects(
                mixed,
                network.isTaught()
                    ? kept
                    : Gaps.open(kept, population.members, mixed.bridged, workers),
                label -> kinds[label],
                population.polarity,
                hints.minJump().orElse(population.weakestJump()));
    if (!network.isTaught()) {
      return found.judgedBy(population.typical);
    }
    double error =
        network.outlineError / NetworkInput.scale(hints.diameter().orElse(network.diameter));
    return found.taught(new TaughtAccuracy(error, network.refinedBorders.contains(hints.border())));
  }

  /**
   * Whether an image has bright things far above a quiet background. Objects may then be clear and
   * yet faint beside others.
   */
  private static boolean hasDeepRange(Samples image) {
    return Quantiles.of(image.bridged.values, 0.5) < KNEE - 0.5
        && NoiseEstimates.fromSecondDifferences(image.bridged) < QUIET;
  }

  /**
   * An image whose values grow as the logarithm of their distance from the median, beyond some
   * jump. Faint objects then show beside bright ones.
   */
  private static Samples compressed(Samples image, double leastJump) {
    double median = Quantiles.of(image.bridged.values, 0.5);
    double knee = Math.max(leastJump, FAINT * FAINT);
    return image.filtered(
        raster ->
            raster.map(
                value -> FastMath.asinh((value - median) / knee) / FastMath.asinh(1 / knee)));
  }

  /** Whether any of several channels shows more than noise at an object. */
  private static boolean shows(LabelRuns labels, int label, Box bounds, List<Samples> channels) {
    return channels.size() > 1
        && channels.stream()
            .anyMatch(
                channel -> !new ObjectContrast(labels, label, bounds, channel.bridged).isPlain());
  }

  private static List<Raster> rasters(List<Samples> channels) {
    return channels.stream().map(channel -> channel.bridged).collect(Collectors.toList());
  }
}
