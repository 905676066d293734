package org.piecewisefit.internal.detect.network;

import java.util.Arrays;
import java.util.List;
import org.locationtech.jts.geom.Envelope;
import org.piecewisefit.internal.core.image.Box;
import org.piecewisefit.internal.core.image.LabelRuns;
import org.piecewisefit.internal.core.image.Labels;
import org.piecewisefit.internal.core.image.Raster;
import org.piecewisefit.internal.core.threads.Workers;

/** A possible object that the network has seen at one scale, with its score. Immutable. */
final class Candidate {
  /** How far objects grow into a crack between them, in pixels. */
  private static final int MAX_CRACK = 4;

  /** That scale: the number of the network's pixels along one of the image. */
  final double scale;

  /** Its {@link ObjectSizes size} in the network's pixels. */
  final double apparentSize;

  private final Mask mask;

  /** What the network saw of all objects in and just round it. */
  private final Mask foreground;

  private final double area;
  private final double score;

  Candidate(
      Mask mask, Mask foreground, double scale, double area, double apparentSize, double score) {
    this.mask = mask;
    this.foreground = foreground;
    this.scale = scale;
    this.area = area;
    this.apparentSize = apparentSize;
    this.score = score;
  }

  /**
   * The labels of some objects, from 1 in their order, where an image has values. Of two that
   * overlap, the earlier keeps the pixels.
   */
  static LabelRuns paint(List<Candidate> objects, Raster domain, Workers workers) {
    return LabelRuns.of(
        domain.box,
        strip -> paint(objects, strip.grow(MAX_CRACK)).on(strip).within(domain),
        workers);
  }

  /**
   * Neighbours that were seen at different scales disagree about their border, which leaves a
   * crack. So a pixel that two of them saw as foreground goes to the nearest object.
   */
  private static Labels paint(List<Candidate> objects, Box box) {
    Labels labels = new Labels(box);
    int[] values = labels.values;
    int[] seen = new int[box.size()];
    for (int k = 0; k < objects.size(); k++) {
      int label = k + 1;
      objects.get(k).mask.forEach(box, (x, y, i) -> values[i] = values[i] == 0 ? label : values[i]);
      objects.get(k).foreground.forEach(box, (x, y, i) -> seen[i]++);
    }
    // The spreading enters only the pixels that are marked as NONE.
    Arrays.setAll(values, i -> values[i] == 0 && seen[i] > 1 ? Labels.NONE : values[i]);
    return labels.spread(Labels.NONE, MAX_CRACK).map(label -> Math.max(0, label));
  }

  Candidate withScore(double other) {
    return new Candidate(mask, foreground, scale, area, apparentSize, other);
  }

  /** From 0 to 1, how well it is expected to match a true object. */
  double score() {
    return score;
  }

  /** Its area in the pixels of the image. */
  double size() {
    return area;
  }

  Envelope envelope() {
    return mask.envelope;
  }

  /** The area that it shares with another. */
  double overlap(Candidate other) {
    return mask.overlap(other.mask);
  }

  /** The pixels of the image that it may cover. */
  Box bounds() {
    return Mask.bounds(mask.envelope);
  }

  boolean contains(double x, double y) {
    return mask.contains(x, y);
  }
}
