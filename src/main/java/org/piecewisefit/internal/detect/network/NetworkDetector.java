package org.piecewisefit.internal.detect.network;

import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;
import org.piecewisefit.internal.core.image.Box;
import org.piecewisefit.internal.core.image.LabelRuns;
import org.piecewisefit.internal.core.image.Labels;
import org.piecewisefit.internal.core.image.PrincipalComponents;
import org.piecewisefit.internal.core.image.Raster;
import org.piecewisefit.internal.core.image.Samples;
import org.piecewisefit.internal.core.threads.Workers;
import org.piecewisefit.internal.detect.Detection;
import org.piecewisefit.internal.detect.ObjectPicker;
import org.piecewisefit.internal.detect.Trust;
import org.piecewisefit.internal.detect.lines.LineDetector;
import org.piecewisefit.internal.detect.objects.ObjectDetector;
import org.piecewisefit.settings.Border;
import org.piecewisefit.settings.Polarity;
import org.piecewisefit.settings.Settings;

/**
 * Detects objects with a {@link Network}, on the image resampled so that they have the size that it
 * knows.
 */
public final class NetworkDetector implements ObjectPicker {
  /**
   * If the objects that were found differ by more than this factor from the estimated diameter, it
   * is tried again.
   */
  private static final double DIAMETER_TOLERANCE = 1.25;

  private final Network network;

  public NetworkDetector(Network network) {
    this.network = network;
  }

  @Override
  public List<Detection> detect(List<Samples> channels, Settings hints, Workers workers) {
    Search search = search(channels, hints, workers);
    double error = network.outlineError / NetworkInput.scale(search.diameter);
    return Collections.singletonList(
        describe(search.labels, channels, hints, workers)
            .trusted(new Trust(error, network.refinedBorders.contains(hints.border()))));
  }

  /**
   * An object that the network passes over is sought in its amplified maps, and then by the default
   * detector.
   */
  @Override
  public Optional<Labels> objectAt(
      List<Samples> channels, int x, int y, Labels taken, Settings hints, Workers workers) {
    Search search = search(channels, hints, workers);
    Raster domain = channels.get(0).bridged;
    Box box = search.maps.box;
    int pixel =
        box.index(
            (x - domain.box.x0) * box.width / domain.box.width,
            (y - domain.box.y0) * box.height / domain.box.height);
    LabelRuns labels =
        search.labels.at(x, y) > 0
            ? search.labels
            : objects(search.maps.amplified(pixel), domain, workers);
    int label = labels.at(x, y);
    if (label <= 0) {
      return new ObjectDetector().objectAt(channels, x, y, taken, hints, workers);
    }
    Labels free = labels.pixels();
    free.box.forEach(
        (u, v, i) -> free.values[i] = free.values[i] == label && taken.at(u, v) <= 0 ? 1 : 0);
    LabelRuns parts = new LabelRuns(free).components();
    return Optional.of(parts.map(part -> part == parts.at(x, y) && part > 0 ? 1 : 0).pixels());
  }

  private Search search(List<Samples> channels, Settings hints, Workers workers) {
    network.requireChannels(channels.size());
    List<Raster> images =
        channels.stream().map(channel -> channel.bridged).collect(Collectors.toList());
    // A lesson shows the polarity, and is taught without the hint.
    Polarity polarity = network.isTaught() ? Polarity.AUTO : hints.polarity();
    double known = hints.diameter().orElse(network.diameter);
    if (!Double.isNaN(known)) {
      return new Search(images, known, polarity, workers);
    }
    Search first =
        new Search(
            images,
            DiameterSearch.estimate(network.weights, images, polarity, workers),
            polarity,
            workers);
    double measured = Targets.diameter(Arrays.stream(first.labels.areas()).skip(1).toArray());
    boolean differs =
        Math.abs(Math.log(NetworkInput.scale(measured) / NetworkInput.scale(first.diameter)))
            > Math.log(DIAMETER_TOLERANCE);
    return differs ? new Search(images, measured, polarity, workers) : first;
  }

  private static LabelRuns objects(Prediction maps, Raster domain, Workers workers) {
    LabelRuns all = PeakWatershed.resize(PeakWatershed.objects(maps), maps, domain.box, workers);
    return LabelRuns.of(domain.box, strip -> all.on(strip).within(domain), workers);
  }

  /**
   * Drops the objects that are only noise, or fainter than the user allows, and finds the polarity
   * of the others.
   */
  private Detection describe(
      LabelRuns labels, List<Samples> channels, Settings hints, Workers workers) {
    Samples mixed = PrincipalComponents.of(channels, workers).get(0);
    double minJump = mixed.scaled(hints.minJump()).orElse(0);
    List<Box> bounds = labels.bounds();
    List<Integer> signs =
        workers.map(
            Workers.indices(bounds.size()),
            k -> {
              ObjectContrast contrast =
                  new ObjectContrast(labels, k + 1, bounds.get(k), mixed.bridged);
              boolean isPlain =
                  contrast.isPlain
                      && channels.stream()
                          .allMatch(
                              channel ->
                                  new ObjectContrast(labels, k + 1, bounds.get(k), channel.bridged)
                                      .isPlain);
              return bounds.get(k).size() == 0 || isPlain || Math.abs(contrast.jump) < minJump
                  ? 0
                  : contrast.jump < 0 ? -1 : 1;
            });
    Polarity polarity =
        !signs.contains(-1) ? Polarity.BRIGHT : signs.contains(1) ? Polarity.BOTH : Polarity.DARK;
    LabelRuns kept = labels.map(k -> k > 0 && signs.get(k - 1) == 0 ? 0 : k);
    if (hints.border() == Border.LINE) {
      return Detection.regions(
          mixed,
          kept.withoutSmallParts(hints.minSize(), workers).components(),
          LineDetector.edge(channels, workers),
          polarity,
          Double.NaN);
    }
    // A lesson shows which objects are apart, so a taught network's are never joined.
    return Detection.objects(
        mixed,
        kept,
        k -> network.isTaught() ? k : signs.get(k - 1) > 0 ? 1 : 2,
        polarity,
        hints.minJump().orElse(Double.NaN));
  }

  /** One run of the network, for objects of some diameter in pixels. */
  private final class Search {
    final double diameter;
    final Prediction maps;
    final LabelRuns labels;

    Search(List<Raster> images, double diameter, Polarity polarity, Workers workers) {
      this.diameter = diameter;
      maps =
          new Prediction(
              network.weights,
              new NetworkInput(images, NetworkInput.scale(diameter), polarity, workers),
              workers);
      labels = objects(maps, images.get(0), workers);
    }
  }
}
