package org.piecewisefit.internal.detect.volume;

import java.util.ArrayList;
import java.util.List;
import org.locationtech.jts.geom.Envelope;
import org.piecewisefit.internal.detect.choice.Contender;

/**
 * A possible object of a stack: one or more basins of {@link Peaks}, with a score. Sizes are in
 * blocks.
 */
final class Blob implements Contender<Blob> {
  final List<Basin> basins;
  final double height;
  private final Basin whole = new Basin(0);
  private double score;

  Blob(List<Basin> basins) {
    this.basins = new ArrayList<>(basins);
    basins.forEach(whole::add);
    height = whole.height;
  }

  /**
   * Its volume over that of the ellipsoid with the same second moments. It is one for an ellipsoid,
   * and less for any other shape.
   */
  double ellipticity() {
    return whole.ellipticity();
  }

  void setScore(double value) {
    score = value;
  }

  @Override
  public double score() {
    return score;
  }

  @Override
  public double size() {
    return whole.size();
  }

  /** Blobs come from one hierarchy, so two either are apart or one holds the other. */
  @Override
  public double overlap(Blob other) {
    return size() > other.size()
        ? other.overlap(this)
        : other.basins.contains(basins.get(0)) ? size() : 0;
  }

  @Override
  public Envelope envelope() {
    return whole.bounds;
  }
}
