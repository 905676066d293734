package org.piecewisefit.internal.measure.tracks;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import org.apache.commons.math3.util.MathArrays;
import org.locationtech.jts.geom.Envelope;
import org.locationtech.jts.index.strtree.STRtree;
import org.piecewisefit.internal.core.image.Quantiles;

/** The objects of one frame, with an index of their places. Immutable. */
final class Neighbours {
  final List<Sighting> all;

  /** Their median diameter. */
  final double diameter;

  private final STRtree index = new STRtree();

  Neighbours(List<Sighting> all) {
    this.all = all;
    diameter = Quantiles.median(all, Sighting::diameter, object -> 1);
    IntStream.range(0, all.size()).forEach(k -> index.insert(square(all.get(k).centre, 0), k));
    index.build();
  }

  /**
   * The indices of the nearest objects within a distance of a place, up to a number, the nearest
   * first.
   */
  List<Integer> near(double[] place, double reach, int most) {
    List<Integer> found = new ArrayList<>();
    index.query(square(place, reach), item -> found.add((Integer) item));
    found.removeIf(k -> MathArrays.distance(all.get(k).centre, place) > reach);
    found.sort(Comparator.comparingDouble(k -> MathArrays.distance(all.get(k).centre, place)));
    return found.subList(0, Math.min(most, found.size()));
  }

  private static Envelope square(double[] centre, double half) {
    return new Envelope(centre[0] - half, centre[0] + half, centre[1] - half, centre[1] + half);
  }
}
