package org.piecewisefit.internal.measure.tracks;

import java.util.Comparator;
import java.util.List;
import org.apache.commons.math3.util.MathArrays;
import org.locationtech.jts.geom.Envelope;
import org.piecewisefit.internal.core.geometry.SpatialIndex;
import org.piecewisefit.internal.core.image.Quantiles;
import org.piecewisefit.internal.core.threads.Workers;

/** The objects of one frame, with an index of their places. Immutable. */
final class Neighbours {
  final List<Sighting> all;

  /** Their median diameter. */
  final double diameter;

  private final SpatialIndex<Integer> index;

  Neighbours(List<Sighting> all) {
    this.all = all;
    diameter = Quantiles.median(all, Sighting::diameter, object -> 1);
    index = new SpatialIndex<>(Workers.indices(all.size()), k -> square(all.get(k).centre, 0));
  }

  /**
   * The indices of the nearest objects within a distance of a place, up to a number, the nearest
   * first.
   */
  List<Integer> near(double[] place, double reach, int most) {
    List<Integer> found = index.near(square(place, reach));
    found.removeIf(k -> MathArrays.distance(all.get(k).centre, place) > reach);
    found.sort(Comparator.comparingDouble(k -> MathArrays.distance(all.get(k).centre, place)));
    return found.subList(0, Math.min(most, found.size()));
  }

  private static Envelope square(double[] centre, double half) {
    return new Envelope(centre[0] - half, centre[0] + half, centre[1] - half, centre[1] + half);
  }
}
