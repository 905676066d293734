package org.piecewisefit.internal.pipeline;

import java.util.Collections;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import org.piecewisefit.internal.core.image.Box;
import org.piecewisefit.internal.core.image.DistanceTransform;
import org.piecewisefit.internal.core.image.LabelRuns;
import org.piecewisefit.internal.core.image.Labels;
import org.piecewisefit.internal.core.image.Samples;
import org.piecewisefit.internal.core.threads.Workers;
import org.piecewisefit.internal.detect.Detection;
import org.piecewisefit.internal.detect.Detector;
import org.piecewisefit.internal.detect.Typical;
import org.piecewisefit.internal.detect.network.Network;
import org.piecewisefit.internal.detect.network.NetworkDetector;
import org.piecewisefit.internal.detect.regions.RegionDetector;
import org.piecewisefit.settings.Polarity;
import org.piecewisefit.settings.Settings;

/**
 * The default detector of the model jump. It gives the network's objects, or one side of an edge if
 * the image shows only that. From far away, the bays of an edge and the hills of the shading may
 * look like a few objects. The start for regions, which needs a jump all round, then has none.
 */
final class ObjectsOrEdge implements Detector {
  /** With more objects than this, an image is not one edge. */
  private static final int FEW = 4;

  /** The least depth of a side, in widths of its edge. */
  private static final double SIDE = 3;

  private final Optional<Typical> known;

  ObjectsOrEdge(Optional<Typical> known) {
    this.known = known;
  }

  @Override
  public List<Detection> detect(List<Samples> channels, Settings hints, Workers workers) {
    List<Detection> objects =
        new NetworkDetector(Network.builtIn(), known).detect(channels, hints, workers);
    boolean hasWhole = objects.stream().anyMatch(found -> hasWholeRegion(found.labels));
    if (hasWhole && objects.get(0).labels.distinct().length > FEW) {
      return objects;
    }
    Detection regions = new RegionDetector().detect(channels, hints, workers).get(0);
    if (hasWhole && hasWholeRegion(regions.labels)) {
      return objects;
    }
    int count = regions.labels.distinct().length;
    if (count > 2 && objects.get(0).labels.distinct().length == 0) {
      regions = new RegionDetector(2).detect(channels, hints, workers).get(0);
      count = hasWholeRegion(regions.labels) ? count : regions.labels.distinct().length;
    }
    Optional<Detection> side =
        count == 2 && hasRoom(regions) ? oneSide(regions, hints.polarity()) : Optional.empty();
    return side.map(Collections::singletonList).orElse(objects);
  }

  /**
   * Whether each side that the frame cuts is wide enough to show a level of its own. A narrower one
   * is vignetting.
   */
  private static boolean hasRoom(Detection sides) {
    double least = SIDE * Math.max(sides.edge.get().blur, sides.edge.get().uncertainty);
    List<Box> bounds = sides.labels.bounds();
    return cutRegions(sides.labels).stream()
        .allMatch(
            label ->
                DistanceTransform.inradius(sides.labels, label, bounds.get(label - 1)) > least);
  }

  /** Whether some region touches neither the frame nor missing pixels. */
  private static boolean hasWholeRegion(LabelRuns labels) {
    return cutRegions(labels).size() < labels.distinct().length;
  }

  private static Set<Integer> cutRegions(LabelRuns labels) {
    Set<Integer> cut = new HashSet<>();
    labels.forEach(
        labels.box,
        (y, from, to, label) -> {
          if (label > 0
              && (labels.at(from - 1, y) == Labels.NONE
                  || labels.at(to, y) == Labels.NONE
                  || labels.at(from, y - 1) == Labels.NONE
                  || labels.at(from, y + 1) == Labels.NONE)) {
            cut.add(label);
          }
        });
    return cut;
  }

  /**
   * Of two regions, the object is one that the other encloses; or else that with the wanted
   * polarity; or else the brighter. There is none if an enclosed one has the other polarity.
   */
  private static Optional<Detection> oneSide(Detection sides, Polarity wanted) {
    int brighter = stepDown(sides) > 0 ? 1 : 2;
    Set<Integer> cut = cutRegions(sides.labels);
    boolean isBright = cut.size() == 1 ? !cut.contains(brighter) : wanted != Polarity.DARK;
    if (wanted == (isBright ? Polarity.DARK : Polarity.BRIGHT)) {
      return Optional.empty();
    }
    int object = isBright ? brighter : 3 - brighter;
    return Optional.of(
        Detection.regions(
            sides.samples,
            sides.labels.map(label -> label < 0 ? label : label == object ? 1 : 0),
            sides.edge.get(),
            isBright ? Polarity.BRIGHT : Polarity.DARK,
            sides.minJump));
  }

  /** The summed difference across the border, from region 1 to region 2. Shading adds little. */
  private static double stepDown(Detection sides) {
    Labels labels = sides.labels.pixels();
    int reach = 1 + (int) sides.edge.get().uncertainty;
    double[] sum = {0};
    labels.box.forEach(
        (x, y, i) -> {
          for (int axis = 0; axis < 2; axis++) {
            int u = x + reach * axis;
            int v = y + reach * (1 - axis);
            if (labels.values[i] > 0 && labels.at(u, v) > 0) {
              float step = sides.samples.bridged.values[i] - sides.samples.bridged.at(u, v);
              sum[0] += (labels.at(u, v) - labels.values[i]) * step;
            }
          }
        });
    return sum[0];
  }
}
