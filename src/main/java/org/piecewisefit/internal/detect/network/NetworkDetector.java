package org.piecewisefit.internal.detect.network;

import java.util.Arrays;
import java.util.Collections;
import org.piecewisefit.internal.core.threads.Workers;
import org.piecewisefit.internal.detect.Trust;
import org.piecewisefit.internal.detect.lines.LineDetector;
import org.piecewisefit.internal.core.image.PrincipalComponents;
import org.piecewisefit.settings.Settings;
import java.util.List;
import org.piecewisefit.internal.core.image.Samples;
import org.piecewisefit.internal.detect.Detection;
import org.piecewisefit.internal.core.image.Box;
import java.util.stream.Collectors;
import org.piecewisefit.settings.Polarity;
import org.piecewisefit.internal.core.image.Raster;
import org.piecewisefit.internal.detect.Detector;
import org.piecewisefit.internal.core.image.LabelRuns;
import org.piecewisefit.settings.Border;

/** Detects objects with a {@link Network}, on the image resampled so that they have the size that it knows. */
public final class NetworkDetector implements Detector {
  /** If the objects that were found differ by more than this factor from the estimated diameter, it is tried again. */
  private static final double DIAMETER_TOLERANCE = Double.parseDouble(System.getProperty("dt", "1.25"));

  private final Network network;

  public NetworkDetector(Network network) {
    this.network = network;
  }

  @Override
  public List<Detection> detect(List<Samples> channels, Settings hints, Workers workers) {
    network.requireChannels(channels.size());
    List<Raster> images = channels.stream().map(channel -> channel.bridged).collect(Collectors.toList());
    // A lesson shows the polarity, and is taught without the hint.
    Polarity polarity = network.isTaught() ? Polarity.AUTO : hints.polarity();
    double diameter = hints.diameter().orElse(network.diameter);
    boolean isKnown = !Double.isNaN(diameter);
    if (!isKnown) {
      diameter = DiameterSearch.estimate(network.weights, images, polarity, workers);
    }
    LabelRuns labels = objects(images, diameter, polarity, workers);
    int[] areas = labels.areas();
    double measured = Targets.diameter(Arrays.copyOfRange(areas, 1, areas.length));
    if (!isKnown && Math.abs(Math.log(measured / diameter)) > Math.log(DIAMETER_TOLERANCE)) {
      diameter = measured;
      labels = objects(images, diameter, polarity, workers);
    }
    return Collections.singletonList(
        describe(labels, channels, hints, workers)
            .trusted(new Trust(network.outlineError / NetworkInput.scale(diameter), network.isRefined)));
  }

  private LabelRuns objects(List<Raster> images, double diameter, Polarity polarity, Workers workers) {
    Prediction maps = new Prediction(network.weights, new NetworkInput(images, NetworkInput.scale(diameter), polarity, workers), workers);
    Raster domain = images.get(0);
    LabelRuns all = SeededWatershed.resize(SeededWatershed.objects(maps), maps, domain.box, workers);
    return LabelRuns.of(domain.box, strip -> all.on(strip).within(domain), workers);
  }

  /** Drops the objects that are only noise, or fainter than the user allows, and finds the polarity of the others. */
  private Detection describe(LabelRuns labels, List<Samples> channels, Settings hints, Workers workers) {
    Samples mixed = PrincipalComponents.of(channels, workers).get(0);
    double minJump = mixed.scaled(hints.minJump()).orElse(0);
    List<Box> bounds = labels.bounds();
    List<Integer> signs =
        workers.map(
            Workers.indices(bounds.size()),
            k -> {
              ObjectContrast contrast = new ObjectContrast(labels, k + 1, bounds.get(k), mixed.bridged);
              boolean isPlain = contrast.isPlain && channels.stream().allMatch(channel -> new ObjectContrast(labels, k + 1, bounds.get(k), channel.bridged).isPlain);
              return bounds.get(k).size() == 0 || isPlain || Math.abs(contrast.jump) < minJump ? 0 : contrast.jump < 0 ? -1 : 1;
            });
    Polarity polarity = !signs.contains(-1) ? Polarity.BRIGHT : signs.contains(1) ? Polarity.BOTH : Polarity.DARK;
    LabelRuns kept = labels.map(k -> k > 0 && signs.get(k - 1) == 0 ? 0 : k);
    if (hints.border() == Border.LINE) {
      return Detection.regions(mixed, kept.withoutSmallParts(hints.minSize(), workers).components(), LineDetector.edge(channels, workers), polarity, Double.NaN);
    }
    // A lesson shows which objects are apart, so a taught network's are never joined.
    return Detection.objects(mixed, kept, k -> network.isTaught() ? k : signs.get(k - 1) > 0 ? 1 : 2, polarity, hints.minJump().orElse(Double.NaN));
  }
}
