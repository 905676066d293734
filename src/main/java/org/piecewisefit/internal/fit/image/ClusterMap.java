package org.piecewisefit.internal.fit.image;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.IntToDoubleFunction;
import org.piecewisefit.internal.core.image.Box;
import org.piecewisefit.internal.core.image.DistanceTransform;
import org.piecewisefit.internal.core.image.LabelRuns;
import org.piecewisefit.internal.core.image.Quantiles;
import org.piecewisefit.internal.core.image.Samples;
import org.piecewisefit.internal.core.optics.RimShape;
import org.piecewisefit.internal.core.scene.EdgeEstimate;
import org.piecewisefit.internal.core.scene.InitialRegions;
import org.piecewisefit.internal.fit.start.RoundRims;
import org.piecewisefit.settings.Model;
import org.piecewisefit.settings.Settings;

/**
 * Groups the initial regions into clusters, which are their connected components, and holds what
 * the sections of all clusters have in common.
 */
final class ClusterMap {
  final InitialRegions start;
  final Samples samples;

  /** The area below which a part is merged into its neighbours, in pixels; zero for objects. */
  final double leastArea;

  /** For each pixel of the start, its cluster's number. */
  final LabelRuns owners;

  /** Whether any pixel of the start lies in no region. */
  final boolean hasBackground;

  /** By label, its {@link RoundRims#shift}; zero for steps. */
  final IntToDoubleFunction rimShift;

  final List<Cluster> all = new ArrayList<>();

  ClusterMap(InitialRegions start, Samples samples, Optional<RoundRims> rims, Settings settings) {
    this.start = start;
    this.samples = samples;
    rimShift = rims.isPresent() ? rims.get()::shift : label -> 0;
    leastArea = settings.model() == Model.JUMP || start.given ? 0 : settings.minSize();
    owners = start.labels.map(label -> Math.min(1, label)).components();
    Map<Integer, Set<Integer>> members = new HashMap<>();
    owners.forEachWith(
        start.labels,
        owners.box,
        (pixels, owner, label) -> members.computeIfAbsent(owner, k -> new HashSet<>()).add(label));
    int[] areas = start.labels.areas();
    hasBackground = areas[0] > 0;
    List<Box> ofLabels = start.labels.bounds();
    for (Box bounds : owners.bounds()) {
      int number = all.size() + 1;
      Set<Integer> labels = members.get(number);
      EdgeEstimate edge =
          new EdgeEstimate(
              Quantiles.median(labels, k -> start.edge(k).blur, k -> areas[k]),
              Quantiles.median(labels, k -> start.edge(k).uncertainty, k -> areas[k]));

      Optional<RimShape> rim =
          rims.map(
              round ->
                  round.shape(
                      Quantiles.median(
                          labels,
                          k ->
                              DistanceTransform.inradius(start.labels, k, ofLabels.get(k - 1))
                                  + round.shift(k),
                          k -> areas[k])));
      all.add(new Cluster(number, bounds, edge, rim, samples.mesh, settings));
    }
  }

  boolean isFrozen(int label) {
    return start.frozen.containsKey(label);
  }

  /** Whether a point lies in the fit's domain. */
  boolean isFitted(double x, double y) {
    return !Float.isNaN(samples.bridged.at((int) Math.floor(x), (int) Math.floor(y)));
  }
}
