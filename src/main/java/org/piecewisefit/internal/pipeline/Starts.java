package org.piecewisefit.internal.pipeline;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.piecewisefit.internal.detect.ObjectDetector;
import org.piecewisefit.internal.grid.LabelRuns;
import org.piecewisefit.internal.grid.Labels;
import org.piecewisefit.internal.grid.PrincipalComponents;
import org.piecewisefit.internal.grid.Samples;
import org.piecewisefit.internal.lines.LineDetector;
import org.piecewisefit.internal.scene.Detection;
import org.piecewisefit.internal.scene.EdgeEstimate;
import org.piecewisefit.internal.scene.InitialRegions;
import org.piecewisefit.internal.start.RegionDetector;
import org.piecewisefit.internal.work.Workers;
import org.piecewisefit.settings.Border;
import org.piecewisefit.settings.Model;
import org.piecewisefit.settings.Settings;

/** Chooses the detector that the settings call for, and runs it on one channel or on several. */
final class Starts {
  /** An object of a later component is added if less than this share of it is taken. */
  private static final double MOST_TAKEN = 0.1;

  private Starts() {}

  /** Detects the regions of channels that have values at the same pixels. */
  static Detection detect(List<Samples> channels, Settings settings, Workers workers) {
    List<Samples> components = PrincipalComponents.of(channels, workers);
    Detection found;
    if (settings.border() == Border.LINE) {
      found = LineDetector.detect(components, settings, workers);
    } else if (settings.model() == Model.JUMP) {
      found = objects(components, settings, workers);
    } else {
      found = RegionDetector.detect(components, settings, workers);
    }
    // A jump in a mixture of channels has no unit that the user knows.
    return channels.size() == 1 ? found : new Detection(found.regions, found.polarity, Double.NaN);
  }

  /** The objects of the first component, and those of each later one that lie elsewhere. */
  private static Detection objects(List<Samples> components, Settings settings, Workers workers) {
    Detection all = ObjectDetector.detect(components.get(0), settings, workers);
    for (Samples component : components.subList(1, components.size())) {
      InitialRegions more = ObjectDetector.detect(component, settings, workers).regions;
      all = new Detection(join(all.regions, more, workers), all.polarity, all.minJump);
    }
    return all;
  }

  private static InitialRegions join(InitialRegions first, InitialRegions second, Workers workers) {
    int[] areas = second.labels.areas();
    int[] taken = new int[areas.length];
    second.labels.forEachWith(
        first.labels,
        first.labels.box,
        (pixels, own, other) -> taken[Math.max(0, own)] += other > 0 ? pixels : 0);
    List<EdgeEstimate> edges = new ArrayList<>();
    IntStream.range(1, first.labels.areas().length).forEach(k -> edges.add(first.edge(k)));
    int[] numbers = new int[areas.length];
    for (int k = 1; k < areas.length; k++) {
      if (taken[k] < MOST_TAKEN * areas[k]) {
        edges.add(second.edge(k));
        numbers[k] = edges.size();
      }
    }
    return new InitialRegions(
        LabelRuns.of(
            first.labels.box,
            strip -> {
              Labels joined = first.labels.on(strip);
              int[] added = second.labels.on(strip).values;
              Arrays.setAll(
                  joined.values,
                  i ->
                      joined.values[i] == 0 && added[i] > 0 ? numbers[added[i]] : joined.values[i]);
              return joined;
            },
            workers),
        edges);
  }
}
