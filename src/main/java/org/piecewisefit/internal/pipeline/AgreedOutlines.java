package org.piecewisefit.internal.pipeline;

import java.util.Arrays;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.IntStream;
import org.piecewisefit.internal.core.image.LabelRuns;
import org.piecewisefit.internal.core.image.Labels;
import org.piecewisefit.internal.core.threads.Workers;

/**
 * Gives the detector's outline to each given object with which the detector agrees. Such an object
 * then starts as it does in a plain fit, so refining a result hardly changes it. Borders between
 * given objects stay where they were given.
 */
final class AgreedOutlines {
  /** The least intersection over union at which the two agree. */
  private static final double AGREED = 0.75;

  /** In pixels. */
  private static final int NEAR = 4;

  /** The given labels, with the detector's outlines where they agree. */
  final LabelRuns labels;

  /** The labels for which they agree. */
  final Set<Integer> agreed = new HashSet<>();

  AgreedOutlines(LabelRuns given, LabelRuns found, Workers workers) {
    int[] owners = owners(given, found);
    LabelRuns owned = found.map(k -> k > 0 ? owners[k] : k);
    int[] areas = given.areas();
    int[] shared = new int[areas.length];
    int[] added = new int[areas.length];
    given.forEachWith(
        owned,
        given.box,
        (pixels, own, owner) -> {
          if (own > 0 && owner > 0) {
            shared[own] += pixels;
          } else if (owner > 0) {
            added[owner] += pixels;
          }
        });
    IntStream.range(1, areas.length)
        .filter(k -> shared[k] > AGREED * (areas[k] + added[k]))
        .forEach(agreed::add);
    labels =
        LabelRuns.of(
            given.box,
            strip -> combine(given.on(strip.grow(NEAR)), owned.on(strip.grow(NEAR))).on(strip),
            workers);
  }

  /** For each detected object, the given one that has most of it; 0 if none has half. */
  private static int[] owners(LabelRuns given, LabelRuns found) {
    int[] areas = found.areas();
    Map<List<Integer>, Integer> shared = new HashMap<>();
    found.forEachWith(
        given,
        found.box,
        (pixels, own, label) -> shared.merge(Arrays.asList(own, label), pixels, Integer::sum));
    int[] owners = new int[areas.length];
    int[] most = new int[areas.length];
    int[] covered = new int[areas.length];
    shared.forEach(
        (pair, pixels) -> {
          int own = pair.get(0);
          if (own > 0 && pair.get(1) > 0) {
            covered[own] += pixels;
            owners[own] = pixels > most[own] ? pair.get(1) : owners[own];
            most[own] = Math.max(most[own], pixels);
          }
        });
    Arrays.setAll(owners, k -> 2 * covered[k] > areas[k] ? owners[k] : 0);
    return owners;
  }

  private Labels combine(Labels given, Labels owned) {
    // A detected pixel that no given object has goes to the nearest, if that is close.
    int[] nearest = given.spread(0, NEAR).values;
    for (int i = 0; i < nearest.length; i++) {
      int own = given.values[i];
      int claimant = nearest[i] > 0 ? nearest[i] : owned.values[i];
      if (own > 0 && owned.values[i] == 0 && agreed.contains(own)) {
        given.values[i] = 0;
      } else if (own == 0 && owned.values[i] > 0 && agreed.contains(claimant)) {
        given.values[i] = claimant;
      }
    }
    return given;
  }
}
